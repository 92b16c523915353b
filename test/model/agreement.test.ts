import fc from 'fast-check';
import { Whitebox } from 'powerseam';
import { describe, expect, test } from 'vitest';
import { programs } from './operations.js';
import { currentContext, perform, type Context } from './perform.js';
import { predict } from './rules.js';

const sampling = { seed: 20_240_611, numRuns: 400 };

describe('random sequences of stub, call, verify, reset, restore and scope operations', () => {
  let endedTest: Context;

  test('start with a test that leaves work behind', () => {
    endedTest = currentContext();
    expect(endedTest(() => perform([], endedTest))).toEqual(predict([]));
  });

  test('give what a separate model of the rules predicts', () => {
    const agreement = fc.property(programs, (program) => {
      expect(perform(program, endedTest)).toEqual(predict(program));
    });
    fc.assert(agreement, sampling);
  }, 60_000);

  test('leave that work no way to write a value either', () => {
    const settings = { retries: 3 };
    expect(() => endedTest(() => Whitebox.setInternalState(settings, 'retries', 0))).toThrow(/already ended/);
    expect(settings.retries).toBe(3);
  });

  test('reach every outcome that the rules allow', () => {
    const reached = fc.sample(programs, sampling).flatMap(predict);
    expect(reached.map((outcome) => outcome.replace(/ \d+$/, ''))).toEqual(
      expect.arrayContaining([
        'call: returned',
        'call: returned real',
        'call: returned undefined',
        'call: returned a mock',
        'leftover: returned real',
        'leftover: CONFLICT',
        'leftover: ok',
        'call: threw',
        'call: VerificationError',
        ...['verify', 'verifyNoInteractions', 'verifyNoMoreInteractions'].map((check) => `${check}: NOT_RECORDED`),
        ...['verify', 'verifyNoInteractions', 'verifyNoMoreInteractions', 'verifyAll', 'isolate'].flatMap((check) => [
          `${check}: ok`,
          `${check}: VerificationError`,
        ]),
      ]),
    );
  });
});
