import {
  anyString,
  fn,
  inOrder,
  mock,
  mockStatic,
  never,
  spy,
  spyStatic,
  timeout,
  times,
  verify,
  verifyAll,
  verifyNew,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  verifyPrivate,
  verifyStatic,
  when,
  whenNew,
} from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { messageOf, placeFromHere } from './message-of.js';

describe('the whole message of a failed verification', () => {
  test('for a near miss', () => {
    spyStatic(rates);
    const message = messageOf(() => {
      invoices.charge(1, 'EUR');
      rates.convert(1, 'usd');
      verifyStatic(rates).lookup('USD');
    });
    expect(message).toEqual([
      "rates.lookup('USD') was wanted 1 time, but was never called that way.",
      '',
      'Calls to rates.lookup:',
      "  1. lookup('EUR')   invoices.ts:19",
      "  2. lookup('usd')   rates.ts:25   ← nearest",
      '',
      "  - 'USD'",
      "  + 'usd'",
    ]);
  });

  test('for no call at all', () => {
    expect(messageOf(() => verify(mock(Mailer)).send(anyString()))).toEqual([
      'Mailer.send(anyString()) was wanted 1 time, but was never called.',
    ]);
  });

  test('for too few calls', () => {
    spy(rates.lookup);
    const message = messageOf(() => {
      invoices.charge(1, 'EUR');
      verify(rates.lookup, times(2)).calledWith('EUR');
    });
    expect(message).toEqual([
      "rates.lookup('EUR') was wanted 2 times, but was called 1 time.",
      '',
      'Calls to rates.lookup:',
      "  1. lookup('EUR')   invoices.ts:19",
    ]);
  });

  test('for a private call that was never wanted', () => {
    spyStatic(invoices);
    const message = messageOf(() => {
      invoices.charge(1, 'EUR');
      verifyPrivate(invoices, never()).invoke('nextInvoiceId');
    });
    expect(message).toEqual([
      'invoices.nextInvoiceId(…) was never wanted, but was called 1 time.',
      '',
      'Calls to invoices.nextInvoiceId:',
      "  1. nextInvoiceId('EUR')   invoices.ts:18",
    ]);
  });

  test('for a construction', () => {
    spyStatic(Mailer);
    const message = messageOf(() => {
      invoices.remind('a');
      verifyNew(Mailer).withArguments('imap');
    });
    expect(message).toEqual([
      "new Mailer('imap') was wanted 1 time, but was never called that way.",
      '',
      'Calls to new Mailer:',
      "  1. new Mailer('smtp')   invoices.ts:27   ← nearest",
      '',
      "  - 'imap'",
      "  + 'smtp'",
    ]);
  });

  test('for a difference deep in an object', () => {
    const called = placeFromHere(3);
    const message = messageOf(() => {
      const save = fn('save');
      save({ address: { city: 'Leeds' } });
      verify(save).calledWith({ address: { city: 'Leek' } });
    });
    expect(message).toEqual([
      "save({ address: { city: 'Leek' } }) was wanted 1 time, but was never called that way.",
      '',
      'Calls to save:',
      `  1. save({ address: { city: 'Leeds' } })   ${called}   ← nearest`,
      '',
      '    {',
      '      address: {',
      "  -     city: 'Leek',",
      "  +     city: 'Leeds',",
      '      },',
      '    }',
    ]);
  });

  test('for calls in the wrong order', () => {
    spyStatic(rates);
    spyStatic(Mailer);
    const message = messageOf(() => {
      invoices.charge(1, 'EUR');
      const order = inOrder(rates, Mailer);
      order.verifyNew(Mailer).withAnyArguments();
      order.verifyStatic(rates).lookup('EUR');
    });
    expect(message).toEqual([
      "rates.lookup('EUR') was wanted 1 time after new Mailer('smtp') at invoices.ts:20, but was called only before it.",
      '',
      'Calls, in order:',
      "  1. rates.lookup('EUR')   invoices.ts:19",
      "  2. new Mailer('smtp')    invoices.ts:20   ← verified last",
    ]);
  });

  test('for interactions that were not wanted', () => {
    mockStatic(rates);
    const listed = ['', "  1. rates.lookup('EUR')   invoices.ts:19"];

    expect(messageOf(() => invoices.charge(1, 'EUR') && verifyNoMoreInteractions(rates))).toEqual([
      'No more calls to rates were wanted, but 1 call was not verified.',
      ...listed,
    ]);
    expect(messageOf(() => invoices.charge(1, 'EUR') && verifyNoInteractions(rates))).toEqual([
      'No calls to rates were wanted, but there was 1.',
      ...listed,
    ]);
  });

  test('for a stub that was never used', () => {
    mockStatic(rates);
    const stubbed = placeFromHere(2);
    const message = messageOf(() => {
      when(rates.lookup).calledWith('EUR').thenReturn(2);
      invoices.charge(1, 'eur');
      verifyAll();
    });
    expect(message).toEqual([
      '1 stub was never used.',
      '',
      `rates.lookup('EUR'), stubbed at ${stubbed}`,
      '',
      'Calls to rates.lookup:',
      "  1. lookup('eur')   invoices.ts:19   ← nearest",
      '',
      "  - 'EUR'",
      "  + 'eur'",
    ]);
  });

  test('for a timed check', async () => {
    const error = await verify(fn('onDone'), timeout(1))
      .called()
      .catch((failure) => failure);
    expect(error.message).toBe('onDone(…) was wanted 1 time within 1 ms, but was never called.');
  });
});

describe('the whole message of a call that is refused', () => {
  test('for matching no stub', () => {
    const stubbed = placeFromHere(2);
    const message = messageOf(() => {
      when(rates.lookup).calledWith('EUR').thenReturn(2);
      rates.convert(1, 'eur');
    });
    expect(message).toEqual([
      "rates.lookup('eur') was called at rates.ts:25, but matches no stub.",
      '',
      'Stubs of rates.lookup:',
      `  1. lookup('EUR')   ${stubbed}   ← nearest`,
      '',
      "  - 'EUR'",
      "  + 'eur'",
      '',
      'The real code was not run. To let other calls through, call spy(…) on the target first, or add a stub that ends in thenCallRealMethod().',
    ]);
  });

  test('for a construction that matches no stub', () => {
    const stubbed = placeFromHere(2);
    const message = messageOf(() => {
      whenNew(Mailer).withArguments('imap').thenReturn(mock(Mailer));
      invoices.charge(1, 'EUR');
    });
    expect(message).toEqual([
      "new Mailer('smtp') was called at invoices.ts:20, but matches no stub.",
      '',
      'Stubs of new Mailer:',
      `  1. new Mailer('imap')   ${stubbed}   ← nearest`,
      '',
      "  - 'imap'",
      "  + 'smtp'",
      '',
      'The real code was not run. To let other calls through, call spyStatic(Mailer) first, or add a stub that ends in thenCallRealMethod().',
    ]);
  });

  test('by a throwing mock', () => {
    mockStatic(rates, { unstubbed: 'throw' });
    expect(messageOf(() => invoices.charge(1, 'EUR'))).toEqual([
      "rates.lookup('EUR') was called at invoices.ts:19, but has no stub.",
      '',
      "The mock was made with unstubbed: 'throw', so stub this call if it is meant to happen.",
    ]);
  });

  test('by an ordered mock', () => {
    mockStatic(rates, { ordered: true });
    const stubbed = placeFromHere(1);
    when(rates.round).thenReturn(1);
    when(rates.lookup).thenReturn(1);

    expect(messageOf(() => invoices.charge(1, 'EUR'))).toEqual([
      `rates.lookup('EUR') was called at invoices.ts:19, out of turn. The mock is ordered, and rates.round(…), stubbed at ${stubbed}, must be used first.`,
    ]);
  });
});
