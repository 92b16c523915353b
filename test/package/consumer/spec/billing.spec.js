import { expect, test } from 'vitest';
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
import * as billing from '../src/billing.js';
import * as rates from '../src/rates.js';
import { Mailer } from '../src/mailer.js';

suppressStaticInitializationFor('../src/billing.js');

test('bills in euros and mails a receipt', () => {
  mockStatic(rates);
  when(rates.lookup).calledWith('EUR').thenReturn(2);
  whenPrivate(billing, 'nextInvoiceId').thenReturn('INV-1');
  const mailer = mock(Mailer);
  whenNew(Mailer).withAnyArguments().thenReturn(mailer);

  expect(billing.charge(10, 'EUR')).toEqual({ id: 'INV-1', total: 20 });

  verifyStatic(rates, times(1)).lookup('EUR');
  verify(mailer).send(anyString());
});
