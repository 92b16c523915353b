import { Whitebox, isolate, spyStatic, verifyPrivate, whenPrivate } from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { timeoutInMilliseconds } from '../../legacy/private/settings-user.js';
import * as settings from '../../legacy/private/settings.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

describe('the bindings of a module', () => {
  test('are read whether or not they are exported', () => {
    expect(Whitebox.getInternalState(settings, 'RETRIES')).toBe(3);
    expect(Whitebox.getInternalState(settings, 'TIMEOUT')).toBe(30);
    expect(Whitebox.getInternalState(settings, 'budget')(2)).toBe(45);
  });

  test('are read live', () => {
    const count = settings.request();
    expect(Whitebox.getInternalState(settings, 'requests')).toBe(count);
  });

  test('are written, const too, until the scope ends', () => {
    isolate(() => {
      Whitebox.setInternalState(settings, 'RETRIES', 0);
      expect(settings.plan().retries).toBe(0);
    });
    expect(settings.plan().retries).toBe(3);
  });

  test('an exported const is seen changed by the module and by its importers', () => {
    const readers = () => [settings.plan().timeout, settings.TIMEOUT, timeoutInMilliseconds()];
    isolate(() => {
      Whitebox.setInternalState(settings, 'TIMEOUT', 1);
      expect(readers()).toEqual([1, 1, 1000]);
    });
    expect(readers()).toEqual([30, 30, 30000]);
  });

  test('several are written at once', () => {
    Whitebox.setInternalState(settings, { TIMEOUT: 1, RETRIES: 2 });
    expect(settings.plan()).toMatchObject({ timeout: 1, retries: 2 });
  });

  test('none is written if one name is unknown', () => {
    expect(() => Whitebox.setInternalState(settings, { TIMEOUT: 1, RETRYS: 2 })).toThrow(
      usageError('NO_SUCH_MEMBER', 'RETRIES'),
    );
    expect(settings.plan().timeout).toBe(30);
  });

  test('the first value comes back after two writes and a write by the module', () => {
    const before = invoices.lastInvoice;
    isolate(() => {
      Whitebox.setInternalState(invoices, 'lastInvoice', 'first');
      Whitebox.setInternalState(invoices, 'lastInvoice', 'second');
      expect(invoices.lastInvoice).toBe('second');
      invoices.charge(1, 'JPY');
    });
    expect(invoices.lastInvoice).toBe(before);
  });

  test('a private class can be replaced', () => {
    Whitebox.setInternalState(
      settings,
      'Backoff',
      class {
        delay = () => -1;
      },
    );
    expect(settings.plan().firstDelay).toBe(-1);
  });
});

describe('invokeMethod on a module', () => {
  test('calls a function that is not exported', async () => {
    expect(Whitebox.invokeMethod(settings, 'budget', 2)).toBe(45);
    expect(await Whitebox.invokeMethod(settings, 'describeBudget')).toBe('90s');
  });

  test('sees the stubs of what it calls', async () => {
    whenPrivate(settings, 'budget').thenReturn(1);
    expect(await Whitebox.invokeMethod(settings, 'describeBudget')).toBe('1s');
  });

  test('is recorded like any call', () => {
    spyStatic(settings);
    Whitebox.invokeMethod(settings, 'budget', 2);
    verifyPrivate(settings).invoke('budget', 2);
  });
});
