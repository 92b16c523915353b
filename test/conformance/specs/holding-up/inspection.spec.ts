import { explain, fn, mock, mockStatic, spy, spyStatic, verify, verifyNoInteractions } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import { factorial } from '../../legacy/billing/statements.js';
import { Session, environment } from '../../legacy/mocks/touchy.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, verificationError } from '../../support.js';

const kinds = {
  'a mock of a class': () => mock(Mailer),
  'a mock of an interface': () => mock(),
  'a throwing mock': () => mock({}, { unstubbed: 'throw' }),
  'a builder mock': () => mock({}, { unstubbed: 'self' }),
  'a deep mock': () => mock({}, { unstubbed: 'deep' }),
  'a mock function': () => fn(),
};

for (const [kind, make] of Object.entries(kinds)) {
  describe(`${kind} records no call`, () => {
    test('when it is awaited', async () => {
      const subject = make();
      expect((await subject) === subject).toBe(true);
      verifyNoInteractions(subject);
    });

    test('when it is printed', () => {
      const subject = make();
      expect(`${subject}`).not.toBe('undefined');
      expect(JSON.stringify({ subject })).toMatch(/^\{/);
      verifyNoInteractions(subject);
    });

    test("when the runner's expect compares it, and prints it in a failure", () => {
      const subject = make();
      expect(subject).toBe(subject);
      expect({ subject }).toEqual({ subject });
      expect({ subject }).not.toEqual({ subject: 'something else' });
      expect(() => expect({ subject }).toEqual({ subject: 'something else' })).toThrow(/expect/);
      verifyNoInteractions(subject);
    });

    test('when it is shown in one of our messages', () => {
      const [subject, callback] = [make(), fn()];
      callback(subject);
      expect(() => verify(callback).calledWith('something else')).toThrow(verificationError());
      verifyNoInteractions(subject);
    });
  });
}

describe('a getter that throws is never run', () => {
  const actions = {
    'by mock': () => mock(Session),
    'by spy': () => spy(new Session()),
    'by spy on a plain object': () => spy(environment),
    'by mockStatic on a class': () => mockStatic(Session),
    'by mockStatic on a prototype': () => mockStatic(Session.prototype),
    'by mockStatic on a plain object': () => mockStatic(environment),
    'by spyStatic': () => spyStatic(Session),
    'by explain': () => explain(spy(environment)),
    'by verifyNoInteractions': () => verifyNoInteractions(spy(new Session())),
  };

  for (const [name, action] of Object.entries(actions)) {
    test(name, () => {
      expect(effectsOf(action)).toEqual([]);
    });
  }
});

describe('a recursive function that is spied on', () => {
  test('has each result paired with its own call', () => {
    spy(factorial);
    factorial(3);

    for (const [nth, argument, result] of [
      [1, 3, 6],
      [2, 2, 2],
      [3, 1, 1],
    ]) {
      expect(factorial).toHaveBeenNthCalledWith(nth, argument);
      expect(factorial).toHaveNthReturnedWith(nth, result);
    }
  });
});
