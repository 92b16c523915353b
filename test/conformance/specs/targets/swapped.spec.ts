import { isolate, spy, verify, when } from 'powerseam';
import * as clock from '../../legacy/reach/clock.js';
import * as closures from '../../legacy/reach/closures.js';
import { describe, expect, test } from '../../runner.js';

describe('a built-in or a closure is stubbed wherever it is held', () => {
  test('Math.random is found on the standard globals', () => {
    when(Math.random).thenReturn(0.99, 0);
    expect([clock.rollDie(), clock.rollDie()]).toEqual([6, 1]);
  });

  test('Date.now is swapped on its owner', () => {
    when(Date, 'now').thenReturn(5000);
    expect(clock.ageInSeconds(2000)).toBe(3);
  });

  test('fetch is swapped on the global object', async () => {
    when(fetch).thenResolve(new Response('{"name":"stubbed"}'));
    expect(await clock.loadProfile()).toEqual({ name: 'stubbed' });
    verify(fetch).called();
  });

  test('a built-in that a module keeps in a top-level binding is swapped there too', () => {
    isolate(() => {
      when(Math.floor).thenReturn(42);
      expect(clock.wholeUnits(1.5)).toBe(42);
    });
    expect(clock.wholeUnits(1.5)).toBe(1);
  });

  test('a closure from a factory is stubbed without its siblings', () => {
    when(closures.warn).thenReturn('stubbed');
    expect(closures.report('a')).toEqual(['stubbed', 'info: a']);
    expect(closures.warn('b')).toBe('stubbed');
    verify(closures.warn).calledWith('b');
  });

  test('a closure can be named by its module and key', () => {
    when(closures, 'info').thenReturn('stubbed');
    expect(closures.report('a')).toEqual(['warn: a', 'stubbed']);
  });

  test('a reference taken before the swap still names the target', () => {
    const original = closures.warn;
    when(original).thenReturn('stubbed');
    closures.report('a');
    verify(original).calledWith('a');
  });

  test('a closure on an object is stubbed on that object alone', () => {
    const [stubbed, other] = [closures.makeCounter(), closures.makeCounter()];
    when(stubbed, 'next').thenReturn(99);
    expect([stubbed.next(), other.next()]).toEqual([99, 1]);
  });

  test('a copy that was already bound sees the stub', () => {
    when(closures.warn).thenReturn('stubbed');
    expect(closures.boundWarn('a')).toBe('stubbed');
  });

  test('a swapped function keeps its name and length, and its real behaviour under a spy', () => {
    spy(Math, 'hypot');
    expect([Math.hypot.name, Math.hypot.length, Math.hypot(3, 4)]).toEqual(['hypot', 2, 5]);
    verify(Math.hypot).calledWith(3, 4);
  });

  test('the original is put back everywhere', () => {
    const originals = [Math.random, closures.warn];
    isolate(() => {
      when(Math.random).thenReturn(0);
      when(closures.warn).thenReturn('stubbed');
    });
    expect(Math.random).toBe(originals[0]);
    expect(closures.warn).toBe(originals[1]);
  });
});
