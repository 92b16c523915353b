import { fn, mock, spyStatic, suppress, timeout, verify, verifyNew, verifyStatic, when, whenPrivate } from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { makeCounter } from '../../legacy/reach/closures.js';
import * as optedOut from '../../legacy/reach/opted-out-file.js';
import { describe, expect, test } from '../../runner.js';
import { messageOf, placeFromHere } from './message-of.js';

describe('the whole message of a mistake says what happened and what to do', () => {
  test('for a forgotten answer', () => {
    const place = placeFromHere(1);
    expect(messageOf(() => when(rates.lookup).calledWith('EUR'))).toEqual([
      `when(rates.lookup) at ${place} was given no answer, so it stubbed nothing. End it with one, such as .thenReturn(value) or .thenDoNothing().`,
    ]);
  });

  test('for a verify with no call', () => {
    const place = placeFromHere(1);
    expect(messageOf(() => void verify(mock(Mailer)))).toEqual([
      `verify(Mailer) at ${place} checked nothing. Finish it with the call that is wanted, such as .method(…).`,
    ]);
  });

  test('for a missing await', () => {
    const place = placeFromHere(1);
    expect(messageOf(() => void verify(fn('onDone'), timeout(1)).called())).toEqual([
      `The timed check of onDone(…) at ${place} was not awaited, so its test ended without its verdict. Put await before it.`,
    ]);
  });

  test('for verifying before recording', () => {
    expect(messageOf(() => verifyStatic(rates).lookup('EUR'))).toEqual([
      'rates.lookup was not being recorded, so there is nothing to verify. Before the code under test runs, stub it with when, spy on it, or call spyStatic or mockStatic on its owner.',
    ]);
    expect(messageOf(() => verifyNew(Mailer).withAnyArguments())).toEqual([
      'new Mailer was not being recorded, so there is nothing to verify. Before the code under test runs, call whenNew, mockConstruction or spyStatic on the class.',
    ]);
  });

  test('for a misspelt name', () => {
    expect(messageOf(() => whenPrivate(invoices, 'nextInvoiceID'))).toEqual([
      "invoices has no top-level name 'nextInvoiceID'. Did you mean 'nextInvoiceId'?",
    ]);
  });

  test('for a misspelt option', () => {
    expect(messageOf(() => mock(Mailer, { unstubed: 'throw' }))).toEqual([
      "mock has no option 'unstubed'. Did you mean 'unstubbed'?",
    ]);
  });

  test('for a bound function that nothing in sight holds', () => {
    const bound = makeCounter().next.bind(null);
    expect(messageOf(() => when(bound).thenReturn(1))).toEqual([
      "next cannot be intercepted, since it has no gate and is held nowhere that can be written. It is a bound or built-in function. If an object holds it, name that: when(owner, 'name').",
    ]);
  });

  test('for a file that opted out', () => {
    expect(messageOf(() => whenPrivate(optedOut, 'secret').thenReturn(1))).toEqual([
      "The private name 'secret' cannot be reached. opted-out-file.ts is not prepared, because it has the directive 'use no powerseam'. Remove that to stub it.",
    ]);
  });

  test('for calling the target inside when, as in Mockito', () => {
    expect(messageOf(() => when(rates.lookup('EUR')))).toEqual([
      "when needs a function, or an owner and a key, but was given 2. Pass the function without calling it, as in when(rates.lookup), or write when(owner, 'name').",
    ]);
  });

  test('for verify on a static', () => {
    spyStatic(rates.RateCard);
    expect(messageOf(() => verify(rates.RateCard).blank())).toEqual([
      "verify(RateCard) offers calledWith(…) and called(), not 'blank'. For a static member, use verifyStatic(RateCard).blank(…).",
    ]);
  });

  test('for suppressing a bare class', () => {
    expect(messageOf(() => suppress(Mailer))).toEqual([
      "suppress(Mailer) does not say which part of the class is meant. Use constructorOf(Mailer), field(Mailer, 'name') or methodsDeclaredIn(Mailer).",
    ]);
  });
});
