import { atLeast, atLeastOnce, atMost, fn, mock, never, only, times, verify } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import { describe, expect, test } from '../../runner.js';
import { verificationError } from '../../support.js';

/** The numbers of matching calls, from 0 to 3, that the mode accepts. */
function acceptedCounts(...mode) {
  return [0, 1, 2, 3].filter((count) => {
    const callback = fn();
    callback('another call');
    for (let call = 0; call < count; call++) callback('wanted');
    try {
      verify(callback, ...mode).calledWith('wanted');
      return true;
    } catch (error) {
      if (error.name !== 'VerificationError') throw error;
      return false;
    }
  });
}

describe('modes', () => {
  test('the default is exactly once', () => {
    expect(acceptedCounts()).toEqual([1]);
  });

  test('times(n) is exactly n', () => {
    expect(acceptedCounts(times(2))).toEqual([2]);
    expect(acceptedCounts(times(0))).toEqual([0]);
  });

  test('never() is none', () => {
    expect(acceptedCounts(never())).toEqual([0]);
  });

  test('atLeast(n) is n or more', () => {
    expect(acceptedCounts(atLeast(2))).toEqual([2, 3]);
  });

  test('atLeastOnce() is one or more', () => {
    expect(acceptedCounts(atLeastOnce())).toEqual([1, 2, 3]);
  });

  test('atMost(n) is n or fewer', () => {
    expect(acceptedCounts(atMost(2))).toEqual([0, 1, 2]);
  });

  test('only() wants that call and no other on the mock', () => {
    const mailer = mock(Mailer);
    expect(() => verify(mailer, only()).send('a')).toThrow(verificationError());

    mailer.send('a');
    verify(mailer, only()).send('a');

    mailer.close();
    expect(() => verify(mailer, only()).send('a')).toThrow(verificationError('close'));
  });

  test('only() refuses the same call twice', () => {
    const callback = fn();
    callback();
    callback();
    expect(() => verify(callback, only()).called()).toThrow(verificationError());
  });
});
