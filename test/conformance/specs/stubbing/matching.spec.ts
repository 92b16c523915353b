import { anyString, isolate, mockStatic, never, spy, times, verify, when, whenPrivate } from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, thrownBy, verificationError } from '../../support.js';

describe('which stub answers', () => {
  test('without calledWith, any arguments match', () => {
    when(rates.lookup).thenReturn(7);
    expect([rates.lookup('EUR'), Reflect.apply(rates.lookup, null, [])]).toEqual([7, 7]);
  });

  test('the newest matching stub wins', () => {
    when(rates.lookup).calledWith(anyString()).thenReturn(1);
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([7, 1]);

    when(rates.lookup).thenReturn(9);
    expect(rates.lookup('EUR')).toBe(9);
  });

  test('each stub keeps its own place in its answers', () => {
    when(rates.lookup).calledWith('EUR').thenReturn(1, 2);
    when(rates.lookup).calledWith('JPY').thenReturn(10, 20);
    expect(['EUR', 'JPY', 'JPY', 'EUR'].map((currency) => rates.lookup(currency))).toEqual([1, 10, 20, 2]);
  });

  test('a stub takes effect, and recording starts, with its first answer', () => {
    const stubbing = when(rates.lookup).calledWith('EUR');
    expect(rates.lookup('EUR')).toBe(2);

    stubbing.thenReturn(7);
    verify(rates.lookup, never()).called();
    expect(rates.lookup('EUR')).toBe(7);
    verify(rates.lookup, times(1)).called();
  });
});

describe('a call that matches no stub', () => {
  test('gives the default on a mock', () => {
    mockStatic(rates);
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    expect(rates.lookup('JPY')).toBeUndefined();
  });

  test('stays real on a spy', () => {
    spy(rates.lookup);
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    expect(rates.lookup('JPY')).toBe(100);
  });

  test('stays real behind an older thenCallRealMethod', () => {
    when(rates.lookup).thenCallRealMethod();
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([7, 100]);
  });

  test('throws on any other target, with the near miss and the remedies', () => {
    const error = thrownBy(() =>
      isolate(() => {
        when(rates.lookup).calledWith('EUR').thenReturn(7);
        rates.lookup('eur');
      }),
    );

    expect(error.name).toBe('VerificationError');
    for (const text of ["'EUR'", "'eur'", 'spy', 'thenCallRealMethod()']) expect(error.message).toContain(text);
  });

  test('sends no real email for a typo in an argument', () => {
    const mailer = new Mailer();
    const scenario = () => {
      when(mailer, 'send').calledWith('sales@example.test').thenReturn('stubbed');
      mailer.send('sale@example.test');
    };
    expect(effectsOf(() => expect(() => isolate(scenario)).toThrow(verificationError()))).toEqual([]);
  });

  test('throws on a private function too', () => {
    const scenario = () => {
      whenPrivate(invoices, 'nextInvoiceId').calledWith('USD').thenReturn('INV-1');
      invoices.charge(1, 'EUR');
    };
    expect(() => isolate(scenario)).toThrow(verificationError('nextInvoiceId'));
  });

  test('rejects on an async function', async () => {
    let outcome;
    const scenario = async () => {
      when(rates.download).calledWith('bank').thenResolve('stubbed');
      outcome = await rates.download('bunk').catch((error) => error.name);
    };
    await expect(isolate(scenario)).rejects.toThrow(verificationError('bunk'));
    expect(outcome).toBe('VerificationError');
  });

  test('fails the scope even if the code under test catches the error', () => {
    let swallowed;
    const scenario = () => {
      when(rates.lookup).calledWith('EUR').thenReturn(7);
      swallowed = invoices.rateOrZero('JPY');
    };
    expect(() => isolate(scenario)).toThrow(verificationError('JPY'));
    expect(swallowed).toBe(0);
  });

  test('an error that the test asked for is not thrown again', () => {
    const scenario = () => {
      when(rates.lookup).thenThrow(new Error('offline'));
      return invoices.rateOrZero('EUR');
    };
    expect(isolate(scenario)).toBe(0);
  });
});
