import { isolate, mockStatic, never, restoreAll, spy, times, verify, when } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { sleep } from '../../support.js';

describe('isolate', () => {
  test('returns the result of a callback, and undoes what it set up', () => {
    const result = isolate(() => {
      when(rates.lookup).thenReturn(7);
      return rates.lookup('EUR');
    });
    expect([result, rates.lookup('EUR')]).toEqual([7, 2]);
  });

  test('lasts until an async callback settles', async () => {
    const result = await isolate(async () => {
      when(rates.lookup).thenReturn(7);
      await sleep(0);
      return rates.lookup('EUR');
    });
    expect([result, rates.lookup('EUR')]).toEqual([7, 2]);
  });

  test('sees the stubs of the outer scope, and can override them for a while', () => {
    when(rates.lookup).thenReturn(7);
    const inside = isolate(() => {
      when(rates.lookup).calledWith('EUR').thenReturn(8);
      return [rates.lookup('EUR'), rates.lookup('JPY')];
    });
    expect([inside, rates.lookup('EUR')]).toEqual([[8, 7], 7]);
  });

  test('keeps its calls apart from those of the outer scope', () => {
    spy(rates.lookup);
    rates.lookup('USD');

    isolate(() => {
      verify(rates.lookup, never()).called();
      rates.lookup('EUR');
      verify(rates.lookup, times(1)).called();
    });

    verify(rates.lookup, times(1)).called();
    verify(rates.lookup).calledWith('USD');
  });

  test('confines restoreAll to itself', () => {
    when(rates.lookup).thenReturn(7);
    const inside = isolate(() => {
      when(rates.lookup).thenReturn(8);
      restoreAll();
      return rates.lookup('EUR');
    });
    expect(inside).toBe(7);
  });

  test('work left over from a scope that has ended sees the stubs of the test', async () => {
    let leftOver;
    isolate(() => {
      when(rates.lookup).thenReturn(8);
      leftOver = sleep(0).then(() => rates.lookup('EUR'));
    });
    when(rates.lookup).thenReturn(7);

    expect(await leftOver).toBe(7);
  });
});

describe('work left over from an earlier test', () => {
  let resume;
  let leftOver;

  test('is started under the stubs of that test', () => {
    when(rates.lookup).thenReturn(7);
    leftOver = new Promise((resolve) => (resume = resolve)).then(() => rates.lookup('EUR'));
    expect(rates.lookup('EUR')).toBe(7);
  });

  test('sees the stubs of the test that is running when it resumes', async () => {
    when(rates.lookup).thenReturn(8);
    resume();
    expect(await leftOver).toBe(8);
  });
});

describe('a reusable set-up', () => {
  function withFixedRates(rate) {
    mockStatic(rates, { only: ['lookup'] });
    when(rates.lookup).thenReturn(rate);
  }

  test('is a plain function, whose work belongs to the scope that calls it', () => {
    const convertAt = (rate) =>
      isolate(() => {
        withFixedRates(rate);
        return rates.convert(10, 'EUR');
      });
    expect([convertAt(3), convertAt(4), rates.convert(10, 'EUR')]).toEqual([30, 40, 20]);
  });
});
