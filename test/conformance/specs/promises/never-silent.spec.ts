import {
  Whitebox,
  inOrder,
  mockStatic,
  never,
  spy,
  verify,
  verifyNew,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  verifyPrivate,
  verifyStatic,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { makeCounter } from '../../legacy/reach/closures.js';
import * as optedOut from '../../legacy/reach/opted-out-file.js';
import { checksums } from '../../legacy/reach/opted-out-function.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, usageError } from '../../support.js';

describe('a stub that cannot take effect throws', () => {
  test('a bound function that no module holds names the remedy', () => {
    const next = makeCounter().next.bind(null);
    expect(() => when(next).thenReturn(9)).toThrow(usageError('NOT_PREPARED', 'when('));
    expect(next()).toBe(1);
  });

  test('a bound function on a frozen object cannot be swapped', () => {
    const counter = Object.freeze({ next: makeCounter().next.bind(null) });
    expect(() => when(counter, 'next').thenReturn(9)).toThrow(usageError('NOT_PREPARED'));
  });

  test('a frozen method in a file that opted out cannot be stubbed', () => {
    expect(() => when(optedOut.frozen, 'read').thenReturn('stubbed')).toThrow(usageError('NOT_PREPARED'));
  });

  test('a function that opted out cannot be stubbed, while its neighbour can', () => {
    expect(() => when(checksums, 'hot').thenReturn(0)).toThrow(usageError('NOT_PREPARED', 'use no powerseam'));
    when(checksums, 'cold').thenReturn(0);
    expect([checksums.hot('abc'), checksums.cold('abc')]).toEqual([3, 0]);
  });

  test('the private names of a file that opted out cannot be reached', () => {
    expect(() => whenPrivate(optedOut, 'secret').thenReturn('stubbed')).toThrow(usageError('NOT_PREPARED'));
    expect(() => Whitebox.getInternalState(optedOut, 'secret')).toThrow(usageError('NOT_PREPARED'));
    expect(optedOut.reveal()).toBe('untouched');
  });
});

describe('verifying what was not being recorded throws', () => {
  const notRecorded = usageError('NOT_RECORDED');

  test('for a function that was called', () => {
    rates.lookup('EUR');
    expect(() => verify(rates.lookup).calledWith('EUR')).toThrow(notRecorded);
  });

  test('with never(), which would otherwise pass by accident', () => {
    const mailer = new Mailer();
    expect(() => verify(rates.lookup, never()).called()).toThrow(notRecorded);
    expect(() => verify(mailer, never()).send('a')).toThrow(notRecorded);
    expect(() => verifyStatic(rates, never()).lookup('EUR')).toThrow(notRecorded);
    expect(() => verifyPrivate(invoices, never()).invoke('nextInvoiceId')).toThrow(notRecorded);
    expect(() => verifyNew(Mailer, never()).withAnyArguments()).toThrow(notRecorded);
  });

  test('for the checks of no interactions', () => {
    expect(() => verifyNoInteractions(rates)).toThrow(notRecorded);
    expect(() => verifyNoMoreInteractions(new Mailer())).toThrow(notRecorded);
  });

  test('for a check of order', () => {
    expect(() => inOrder(rates.lookup).verify(rates.lookup, never()).called()).toThrow(notRecorded);
  });

  test('for the neighbour of a stubbed function', () => {
    when(rates.lookup).thenReturn(3);
    expect(() => verifyStatic(rates, never()).round(1)).toThrow(notRecorded);
  });

  test('for another instance than the one that is spied on', () => {
    spy(new Mailer());
    const other = new Mailer();
    expect(() => verify(other, never()).send('a')).toThrow(notRecorded);
  });
});

describe('stubbing and verifying run no real code', () => {
  test('stubbing does not', () => {
    const mailer = new Mailer();
    const effects = effectsOf(() => {
      when(rates.lookup).calledWith('EUR').thenCallRealMethod();
      when(mailer, 'send').calledWith('a').thenReturn('stubbed');
      whenPrivate(invoices, 'nextInvoiceId').thenReturn('INV-1');
      whenNew(Mailer).withArguments('smtp').thenReturn(mailer);
      mockStatic(invoices);
    });
    expect(effects).toEqual([]);
  });

  test('verifying a spy does not', () => {
    const mailer = spy(new Mailer());
    spy(rates.lookup);
    mailer.send('a');
    rates.lookup('EUR');

    const effects = effectsOf(() => {
      verify(mailer).send('a');
      verifyStatic(rates).lookup('EUR');
    });
    expect(effects).toEqual([]);
  });
});
