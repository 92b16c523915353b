import { importFresh, mockStatic, verify, when, whenPrivate } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { effects } from '../../legacy/effects.js';
import * as shared from '../../legacy/load-time/counter.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

const freshCounter = (options?) => importFresh(() => import('../../legacy/load-time/counter.js'), options);

describe('importFresh', () => {
  test('evaluates the module anew each time', async () => {
    const [first, second] = [await freshCounter(), await freshCounter()];
    expect([first.increment(), first.increment(), second.increment()]).toEqual([1, 2, 1]);
    expect(first.increment).not.toBe(shared.increment);
  });

  test("shares the module's dependencies", async () => {
    expect((await freshCounter()).effects).toBe(effects);
  });

  test('leaves the shared copy as it was', async () => {
    await freshCounter({ suppress: true });
    const again = await import('../../legacy/load-time/counter.js');
    expect(again.increment).toBe(shared.increment);
    expect(again.euroRate).toBe(2);
  });

  test('applies the stubs already made while the module loads, and records its calls', async () => {
    when(rates.lookup).thenReturn(7);
    expect((await freshCounter()).euroRate).toBe(7);
    verify(rates.lookup).calledWith('EUR');
  });

  test('gives a copy that is stubbed apart from the others', async () => {
    const [stubbed, mocked, other] = [await freshCounter(), await freshCounter(), await freshCounter()];
    whenPrivate(stubbed, 'step').thenReturn(10);
    mockStatic(mocked);
    expect([stubbed.increment(), mocked.increment(), other.increment()]).toEqual([10, undefined, 1]);
  });

  test('does not carry its options into the next call', async () => {
    expect((await freshCounter({ suppress: true })).euroRate).toBeUndefined();
    expect((await freshCounter()).euroRate).toBe(2);
  });

  test('keeps the options of two calls apart when they overlap', async () => {
    const copies = await Promise.all([
      freshCounter({ values: { euroRate: 8 } }),
      freshCounter({ values: { euroRate: 9 } }),
    ]);
    expect(copies.map((copy) => copy.euroRate)).toEqual([8, 9]);
  });

  test("rejects with the module's own error, and can then load it suppressed", async () => {
    await expect(importFresh(() => import('../../legacy/load-time/crashing.js'))).rejects.toThrow('no database here');

    const crashing = await importFresh(() => import('../../legacy/load-time/crashing.js'), { suppress: true });
    expect(crashing.add(1, 2)).toBe(3);
  });

  test('refuses a callback that imports nothing', async () => {
    await expect((async () => importFresh(async () => shared))()).rejects.toThrow(usageError('INVALID_ARGUMENT'));
  });

  test('refuses a specifier in place of the callback', async () => {
    await expect((async () => importFresh('../../legacy/load-time/counter.js'))()).rejects.toThrow(
      usageError('INVALID_ARGUMENT'),
    );
  });

  test('refuses to suppress a file that opted out', async () => {
    await expect(importFresh(() => import('../../legacy/reach/opted-out-file.js'), { suppress: true })).rejects.toThrow(
      usageError('NOT_PREPARED'),
    );
  });
});
