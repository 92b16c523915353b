import {
  anyString,
  mock,
  mockStatic,
  suppressStaticInitializationFor,
  times,
  verify,
  verifyStatic,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import * as checkout from '../../legacy/suppressed/checkout.js';
import { describe, expect, test } from '../../runner.js';

suppressStaticInitializationFor('../../legacy/suppressed/checkout.js');

describe('the main job', () => {
  test('legacy code that throws as it loads bills in euros and mails a receipt', () => {
    mockStatic(rates);
    when(rates.lookup).calledWith('EUR').thenReturn(3);
    whenPrivate(checkout, 'nextInvoiceId').thenReturn('INV-1');
    const mailer = mock(Mailer);
    whenNew(Mailer).withAnyArguments().thenReturn(mailer);

    expect(checkout.charge(10, 'EUR')).toEqual({ id: 'INV-1', total: 30 });

    verifyStatic(rates, times(1)).lookup('EUR');
    verify(mailer).send(anyString());
  });

  test('the next test gets the real code', () => {
    expect(rates.lookup('EUR')).toBe(2);
    expect(new Mailer().host).toBe('localhost');
    expect(() => checkout.charge(10, 'EUR')).toThrow(/nextId/);
  });
});
