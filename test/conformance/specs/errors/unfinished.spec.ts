import {
  after,
  fn,
  inOrder,
  isolate,
  mock,
  mockStatic,
  never,
  timeout,
  verify,
  verifyNew,
  verifyPrivate,
  verifyStatic,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

const mistakes = {
  'when with no answer': () => when(rates.lookup),
  'calledWith with no answer': () => when(rates.lookup).calledWith('EUR'),
  'whenPrivate with no answer': () => whenPrivate(rates, 'normalize'),
  'whenNew with no answer': () => whenNew(Mailer).withAnyArguments(),
  'verify of a function with no call': () => verify(fn()),
  'verify of an object with no call': () => verify(mock(Mailer)),
  'a method that is named but not called': () => verify(mock(Mailer)).send,
  'called without its parentheses': () => verify(fn()).called,
  'verifyStatic with no call': () => verifyStatic(rates),
  'verifyPrivate with no call': () => verifyPrivate(rates),
  'verifyNew with no arguments given': () => verifyNew(Mailer),
  'an ordered verify with no call': () => inOrder(rates).verifyStatic(rates),
  'a timeout that is not awaited': () => verify(fn(), timeout(5)).called(),
  'an after that is not awaited': () => verify(fn(), after(5, never())).called(),
};

describe('something unfinished fails its scope, and points to the file', () => {
  for (const [name, mistake] of Object.entries(mistakes)) {
    test(name, () => {
      const scenario = () => {
        mockStatic(rates);
        whenNew(Mailer).withAnyArguments().thenCallRealMethod();
        mistake();
      };
      expect(() => isolate(scenario)).toThrow(usageError('UNFINISHED', /unfinished\.spec\.\w+:\d+/));
    });
  }

  test('a timeout that is not awaited, even though it holds already', () => {
    const scenario = () => {
      const callback = fn();
      callback();
      verify(callback, timeout(5)).called();
    };
    expect(() => isolate(scenario)).toThrow(usageError('UNFINISHED', 'await'));
  });
});

describe('a scope with something unfinished', () => {
  test('is undone all the same', () => {
    const scenario = () => {
      when(rates.lookup).thenReturn(7);
      when(rates.round);
    };
    expect(() => isolate(scenario)).toThrow(usageError('UNFINISHED'));
    expect(rates.lookup('EUR')).toBe(2);
  });

  test('does not hide the error that cut it short', () => {
    const scenario = () => {
      when(rates.lookup).thenReturn(JSON.parse('not JSON'));
    };
    expect(() => isolate(scenario)).toThrow(/JSON/);
  });
});
