import { Whitebox, constructorOf, isolate, mock, suppress, times, verify, when, whenNew } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import * as settings from '../../legacy/private/settings.js';
import { describe, expect, test } from '../../runner.js';
import { sleep, usageError } from '../../support.js';

/** Runs `meanwhile` while another scope, which has run `setUp`, is still live. */
async function beside(setUp, meanwhile) {
  let finish;
  const other = isolate(() => {
    setUp();
    return new Promise((resolve) => (finish = resolve));
  });
  try {
    return await isolate(async () => meanwhile());
  } finally {
    finish();
    await other;
  }
}

describe('interleaved scopes', () => {
  test('200 of them each see their own stubs and calls', async () => {
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const run = async (id) => {
      await sleep(id % 3);
      when(rates.lookup).thenReturn(id);
      when(Math, 'hypot').thenReturn(id);
      await sleep(id % 5);
      const first = rates.lookup(`currency ${id}`);
      await sleep(id % 7);
      verify(rates.lookup, times(1)).called();
      verify(rates.lookup).calledWith(`currency ${id}`);
      return [first, Math.hypot(3, 4)];
    };

    const results = await Promise.all(ids.map((id) => isolate(() => run(id))));

    expect(results).toEqual(ids.map((id) => [id, id]));
    expect([rates.lookup('EUR'), Math.hypot(3, 4)]).toEqual([2, 5]);
  });

  test('one that stubs nothing gets the real code', async () => {
    const setUp = () => {
      when(rates.lookup).thenReturn(7);
      when(Math, 'hypot').thenReturn(0);
      whenNew(Date).withAnyArguments().thenReturn(mock(Date));
      suppress(constructorOf(Mailer));
    };
    const seen = await beside(setUp, () => [
      rates.lookup('EUR'),
      Math.hypot(3, 4),
      new Date(5).getTime(),
      new Mailer().host,
    ]);
    expect(seen).toEqual([2, 5, 5, 'localhost']);
  });

  test('a swallowed error fails only the one that caused it', async () => {
    const run = (currency) =>
      isolate(async () => {
        when(rates.download).calledWith('bank').thenResolve('stubbed');
        await sleep(0);
        await rates.download(currency).catch(() => {});
      });
    const outcomes = await Promise.allSettled([run('bunk'), run('bank')]);
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  });

  test('two that set one value are a CONFLICT, and the first keeps its value', async () => {
    const seen = await beside(
      () => Whitebox.setInternalState(settings, 'RETRIES', 1),
      () => {
        expect(() => Whitebox.setInternalState(settings, 'RETRIES', 2)).toThrow(usageError('CONFLICT', 'RETRIES'));
        return settings.plan().retries;
      },
    );
    expect([seen, settings.plan().retries]).toEqual([1, 3]);
  });

  test('two may set different values', async () => {
    const seen = await beside(
      () => Whitebox.setInternalState(settings, 'RETRIES', 1),
      () => Whitebox.setInternalState(settings, 'TIMEOUT', 2) && settings.plan().timeout,
    );
    expect(seen).toBe(2);
  });
});
