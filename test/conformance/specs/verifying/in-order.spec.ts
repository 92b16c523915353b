import { atLeast, calls, fn, inOrder, mock, never, spyStatic, times, verifyNoMoreInteractions } from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { verificationError } from '../../support.js';

/** Makes one call for each letter, and gives a check that shares one cursor. */
function afterCalls(letters) {
  const step = fn('step');
  for (const letter of letters) step(letter);
  const order = inOrder(step);
  return (letter, ...mode) => order.verify(step, ...mode).calledWith(letter);
}

describe('inOrder', () => {
  test('follows calls across mocks, in each way of naming a target', () => {
    const [mailer, done] = [mock(Mailer), fn()];
    mailer.send('a');
    done();
    mailer.close();

    const order = inOrder(mailer, done);
    order.verify(mailer).send('a');
    order.verify(done).called();
    order.verify(mailer, 'close').called();
    verifyNoMoreInteractions(mailer, done);
  });

  test('follows statics, private functions and new', () => {
    for (const owner of [invoices, rates, Mailer]) spyStatic(owner);
    invoices.charge(10, 'EUR');

    const order = inOrder(invoices, rates, Mailer);
    order.verifyPrivate(invoices).invoke('nextInvoiceId', 'EUR');
    order.verifyStatic(rates).lookup('EUR');
    order.verifyNew(Mailer).withArguments('smtp');
    expect(() => order.verifyPrivate(invoices).invoke('fee', 10)).toThrow(verificationError('fee'));
  });

  test('allows gaps', () => {
    const check = afterCalls('abc');
    check('a');
    check('c');
  });

  test('does not go back', () => {
    const check = afterCalls('ab');
    check('b');
    expect(() => check('a')).toThrow(verificationError());
  });

  test('does not take one call twice', () => {
    const check = afterCalls('a');
    check('a');
    expect(() => check('a')).toThrow(verificationError());
  });

  test('times(n) takes the first unbroken run if it is exactly n long', () => {
    const check = afterCalls('aaba');
    check('a', times(2));
    check('b');
    check('a');
  });

  test('times(n) otherwise takes all later matches', () => {
    const check = afterCalls('aaba');
    check('a', times(3));
    expect(() => check('b')).toThrow(verificationError());
  });

  test('times(n) fails when neither the run nor all matches are n', () => {
    expect(() => afterCalls('aaba')('a', times(1))).toThrow(verificationError());
  });

  test('a call on a target that was not listed does not break a run', () => {
    const [step, other] = [fn(), fn()];
    step();
    other();
    step();
    expect(() => inOrder(step).verify(step, times(1)).called()).toThrow(verificationError());
    inOrder(step, other).verify(step, times(1)).called();
  });

  test('atLeast takes all later matches', () => {
    const check = afterCalls('abac');
    check('a', atLeast(1));
    expect(() => check('b')).toThrow(verificationError());
    check('c');
  });

  test('calls(n) takes just the next n', () => {
    const check = afterCalls('aaab');
    check('a', calls(2));
    expect(() => check('a', calls(2))).toThrow(verificationError());
    check('a', calls(1));
    check('b');
  });

  test('never() looks only past the cursor', () => {
    const check = afterCalls('abc');
    check('b');
    check('a', never());
    expect(() => check('c', never())).toThrow(verificationError());
  });

  test('each inOrder has its own cursor', () => {
    const step = fn();
    step('a');
    step('b');
    inOrder(step).verify(step).calledWith('b');
    inOrder(step).verify(step).calledWith('a');
  });
});
