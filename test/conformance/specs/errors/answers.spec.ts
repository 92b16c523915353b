import { isolate, when } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';

const REMEDY = 'For a function that takes the arguments, use thenCall.';

describe("an answer that was written for the call's arguments", () => {
  test('names thenCall, though the code under test swallows the error', async () => {
    for (const answer of [(_, done) => done(), async (_, done) => done()]) {
      const swallowing = isolate(async () => {
        when(rates.download).thenAnswer(answer);
        await rates.download('bank').catch(() => {});
      });
      await expect(swallowing).rejects.toThrow(REMEDY);
    }
  });

  test('still answers if it does without them', () => {
    when(rates.lookup).thenAnswer((call, extra) => call.args.length + (extra ?? 0));
    expect(rates.lookup('EUR')).toBe(1);
  });
});
