import { spy, times, verify, when } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { address, factorial, pad, pages, title } from '../../legacy/billing/statements.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, verificationError } from '../../support.js';

describe('parameters', () => {
  test('a stubbed call runs no default parameter', () => {
    when(title).thenReturn('stubbed');
    expect(effectsOf(() => title('March'))).toEqual([]);
  });

  test('a stubbed call destructures nothing', () => {
    when(address).thenReturn('stubbed');
    expect(address(undefined)).toBe('stubbed');
  });

  test('a real call runs its default parameters once, and is recorded without them', () => {
    spy(title);
    expect(effectsOf(() => title('March'))).toEqual(['read locale']);
    verify(title).calledWith('March');
  });

  test('callRealMethod runs the default parameters once', () => {
    when(title).thenAnswer((call) => call.callRealMethod());
    expect(effectsOf(() => expect(title('March')).toBe('March (en)'))).toEqual(['read locale']);
  });

  test('a destructured argument is recorded whole', () => {
    spy(address);
    address({ street: 'High St', city: 'Leeds', floor: 2 });
    verify(address).calledWith({ street: 'High St', city: 'Leeds', floor: 2 });
  });

  test('extra arguments are recorded, for a declaration and for an arrow', () => {
    spy(rates.lookup);
    spy(pad);
    ['EUR'].map(rates.lookup);
    ['a'].map(pad);

    verify(rates.lookup).calledWith('EUR', 0, ['EUR']);
    verify(pad).calledWith('a', 0, ['a']);
    expect(() => verify(pad).calledWith('a')).toThrow(verificationError());
  });
});

describe('recursion', () => {
  test('each level of a real call is intercepted and counted', () => {
    when(factorial).thenAnswer((call) => call.callRealMethod());
    expect(factorial(4)).toBe(24);
    verify(factorial, times(4)).called();
  });

  test('an inner level can be stubbed', () => {
    when(factorial).thenCallRealMethod();
    when(factorial).calledWith(2).thenReturn(100);
    expect(factorial(4)).toBe(1200);
  });
});

describe('an async function stays async', () => {
  test('thenThrow rejects', async () => {
    when(rates.download).thenThrow(new Error('offline'));
    const pending = rates.download('bank');
    await expect(pending).rejects.toThrow('offline');
  });

  test('thenReturn takes a promise', async () => {
    when(rates.download).thenReturn(Promise.resolve('stubbed'));
    await expect(rates.download('bank')).resolves.toBe('stubbed');
  });

  test('thenDoNothing gives a promise', async () => {
    when(rates.download).thenDoNothing();
    await expect(rates.download('bank')).resolves.toBeUndefined();
  });

  test('the call is recorded before it settles', async () => {
    spy(rates.download);
    const pending = rates.download('bank');
    verify(rates.download).calledWith('bank');
    expect(await pending).toBe('rates from bank');
  });
});

describe('a generator', () => {
  test('is recorded when it is called, not at the first step', () => {
    spy(rates.currencies);
    const iterator = rates.currencies('E');

    verify(rates.currencies).calledWith('E');
    expect([...iterator]).toEqual(['EUR']);
    verify(rates.currencies, times(1)).called();
  });

  test('gives what its stub iterates, and runs no default parameter', () => {
    when(pages).thenReturn(['stubbed'].values());
    expect(effectsOf(() => expect([...pages(2)]).toEqual(['stubbed']))).toEqual([]);
  });

  test('gets the answer for its call, in whatever order the iterators are used', () => {
    when(rates.currencies).thenReturn(['first'].values(), ['second'].values());
    const [first, second] = [rates.currencies(), rates.currencies()];
    expect([...second, ...first]).toEqual(['second', 'first']);
  });

  test('that was made before the stub stays real', () => {
    const early = rates.currencies('J');
    when(rates.currencies).thenReturn([].values());
    expect([...early]).toEqual(['JPY']);
  });

  test('can be async', async () => {
    when(rates.ticks).thenCall(async function* () {
      yield 7;
    });
    const iterator = rates.ticks('EUR');

    verify(rates.ticks).calledWith('EUR');
    expect(await iterator.next()).toEqual({ done: false, value: 7 });
  });
});
