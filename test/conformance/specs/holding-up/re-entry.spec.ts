import { argThat, fn, isolate, onCall, restoreAll, spy, times, verify, when } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';

function refuse() {
  throw new Error('broken');
}

describe('the table stays consistent', () => {
  test('when an answer throws', () => {
    when(rates.lookup).thenAnswer(refuse).thenReturn(7);

    expect(() => rates.lookup('EUR')).toThrow('broken');
    expect(rates.lookup('EUR')).toBe(7);
    verify(rates.lookup, times(2)).called();
  });

  test('when the real method throws under callRealMethod', () => {
    when(rates.lookup).thenCallRealMethod().thenReturn(7);

    expect(() => rates.lookup(null)).toThrow(TypeError);
    expect(rates.lookup('EUR')).toBe(7);
  });

  test('when an answer calls a mock, or its own target', () => {
    const audit = fn();
    when(rates.lookup).calledWith('USD').thenReturn(7);
    when(rates.lookup)
      .calledWith('EUR')
      .thenAnswer(() => audit('asked') ?? rates.lookup('USD') * 2);

    expect(rates.lookup('EUR')).toBe(14);
    verify(audit).calledWith('asked');
    verify(rates.lookup, times(2)).called();
  });

  test('when an answer stubs or restores', () => {
    when(rates.lookup).thenAnswer(() => {
      restoreAll();
      when(rates.round).thenReturn(-1);
      return 7;
    });
    expect([rates.convert(1, 'EUR'), rates.lookup('EUR')]).toEqual([-1, 2]);
  });

  test('when a matcher throws in a stub', () => {
    when(rates.lookup).thenReturn(7);
    const scenario = () => {
      when(rates.lookup).calledWith(argThat(refuse)).thenReturn(8);
      rates.lookup('EUR');
    };

    expect(() => isolate(scenario)).toThrow('broken');
    expect(rates.lookup('EUR')).toBe(7);
    verify(rates.lookup, times(1)).called();
  });

  test('when a matcher throws in a verification', () => {
    when(rates.lookup).thenReturn(7);
    rates.lookup('EUR');

    expect(() => verify(rates.lookup).calledWith(argThat(refuse))).toThrow('broken');
    expect(rates.lookup('EUR')).toBe(7);
    verify(rates.lookup, times(2)).called();
  });

  test('when a matcher calls a mock', () => {
    const isWanted = fn();
    when(isWanted).calledWith('EUR').thenReturn(true);
    spy(rates.lookup);
    when(rates.lookup)
      .calledWith(argThat((currency) => isWanted(currency)))
      .thenReturn(7);

    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([7, 100]);
    verify(rates.lookup, times(2)).called();
  });

  test('when a listener throws', () => {
    when(rates.lookup).thenReturn(7);
    const scenario = () => {
      onCall(refuse);
      rates.lookup('EUR');
    };

    expect(() => isolate(scenario)).toThrow('broken');
    expect(rates.lookup('EUR')).toBe(7);
    verify(rates.lookup, times(1)).called();
  });

  test('when a listener is itself a mock', () => {
    const listener = fn();
    when(rates.lookup).thenReturn(7);
    onCall(listener);

    expect(rates.lookup('EUR')).toBe(7);
    verify(rates.lookup, times(1)).called();
    verify(listener, times(1)).called();
  });
});
