import { UsageError, VerificationError, fn, spy, timeout, verify, when } from 'powerseam';
import { charge } from '../../legacy/billing/invoices.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { thrownBy } from '../../support.js';

function topFrame(error) {
  const frame = error.stack.slice(error.stack.indexOf(error.message) + error.message.length).match(/\n\s+at .*/)[0];
  const [, file, line] = frame.match(/([\w.-]+)(?:\?[^:]*)?:(\d+):\d+\)?$/);
  return { file, line: Number(line) };
}

function lineAfter(marker) {
  const { file, line } = topFrame(marker);
  return { file, line: line + 1 };
}

describe('a VerificationError', () => {
  test('is an Error of its own class', () => {
    const error = thrownBy(() => verify(fn()).called());
    expect([error instanceof VerificationError, error instanceof Error, error instanceof UsageError]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('shows the wanted call, and each actual call with its place', () => {
    spy(rates.lookup);
    charge(1, 'EUR');
    rates.convert(1, 'usd');

    const { message } = thrownBy(() => verify(rates.lookup).calledWith('USD'));

    expect(message).toContain("lookup('USD')");
    expect(message).toMatch(/lookup\('EUR'\) .*invoices\.\w+:\d+:\d+\n/);
    expect(message).toMatch(/lookup\('usd'\) .*rates\.\w+:\d+:\d+ .*nearest/);
  });

  test('shows a diff against the nearest call', () => {
    const save = fn('save');
    save({ id: 9, city: 'Paris', open: false });
    save({ id: 1, city: 'Leeds', open: true });

    const { message } = thrownBy(() => verify(save).calledWith({ id: 1, city: 'Leek', open: true }));

    expect(message).toMatch(/^\s*- .*Leek/m);
    expect(message).toMatch(/^\s*\+ .*Leeds/m);
    expect(message).not.toMatch(/^\s*\+ .*Paris/m);
  });

  test("starts its stack at the user's line", () => {
    const marker = new Error('marker');
    const error = thrownBy(() => verify(fn()).called());
    expect(topFrame(error)).toEqual(lineAfter(marker));
  });

  test("starts its stack at the user's line for a timed check too", async () => {
    const marker = new Error('marker');
    const check = verify(fn(), timeout(1)).called();
    expect(topFrame(await check.catch((error) => error))).toEqual(lineAfter(marker));
  });
});

describe('a UsageError', () => {
  test('is an Error of its own class, with a code', () => {
    const error = thrownBy(() => when(undefined));
    expect([error instanceof UsageError, error instanceof Error, error instanceof VerificationError]).toEqual([
      true,
      true,
      false,
    ]);
    expect(error.code).toBe('INVALID_ARGUMENT');
  });

  test("starts its stack at the user's line", () => {
    const marker = new Error('marker');
    const error = thrownBy(() => when(rates, 'lokup'));
    expect(topFrame(error)).toEqual(lineAfter(marker));
  });
});
