import { explain, fn, isolate, mock, onCall, spy, spyStatic, verifyNoMoreInteractions, when } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { verificationError } from '../../support.js';

describe('explain', () => {
  function useTwoTargets() {
    const mailer = mock(Mailer);
    when(mailer.send).calledWith('stubbed address').thenReturn('ok');
    mailer.send('called address');
    spy(rates.lookup);
    rates.lookup('EUR');
    return mailer;
  }

  test('gives the stubs and calls of one target', () => {
    const text = explain(useTwoTargets());
    expect(text).toContain("send('stubbed address')");
    expect(text).toContain("send('called address')");
    expect(text).not.toContain('lookup');
  });

  test('gives those of the whole test', () => {
    useTwoTargets();
    expect(explain()).toContain("send('stubbed address')");
    expect(explain()).toContain("lookup('EUR')");
  });

  test('has nothing from an earlier test', () => {
    expect(explain()).not.toMatch(/send|lookup/);
  });

  test('does not count as a verification', () => {
    const mailer = useTwoTargets();
    explain(mailer);
    expect(() => verifyNoMoreInteractions(mailer)).toThrow(verificationError());
  });
});

describe('onCall', () => {
  test('reports each recorded call, and no other', () => {
    const seen = [];
    const mailer = mock(Mailer);
    spy(rates.lookup);
    onCall((call) => seen.push(call.args));

    mailer.send('a', 'hi');
    rates.convert(10, 'EUR');

    expect(seen).toEqual([['a', 'hi'], ['EUR']]);
  });

  test('stops when its scope ends', () => {
    const seen = [];
    const callback = fn();
    isolate(() => {
      onCall((call) => seen.push(call.args));
      callback('inside');
    });
    callback('outside');
    expect(seen).toEqual([['inside']]);
  });
});

describe("the runner's own expect", () => {
  test('reads the calls of a mock function', () => {
    const callback = fn();
    expect(callback).not.toHaveBeenCalled();
    callback(1);
    callback(2, { deep: true });

    expect(callback).toHaveBeenCalledTimes(2);
    expect(callback).toHaveBeenCalledWith(1);
    expect(callback).toHaveBeenNthCalledWith(1, 1);
    expect(callback).toHaveBeenLastCalledWith(2, { deep: true });
    expect(callback).not.toHaveBeenCalledWith(3);
  });

  test('reads the calls and results of a stubbed function', () => {
    when(rates.lookup).thenReturn(7).thenThrow(new Error('offline'));
    rates.convert(1, 'EUR');
    expect(() => rates.lookup('JPY')).toThrow('offline');

    expect(rates.lookup).toHaveBeenCalledWith('EUR');
    expect(rates.lookup).toHaveReturnedWith(7);
    expect(rates.lookup).toHaveReturnedTimes(1);
  });

  test('reads the members of a mock and a spy, each for its owner alone', () => {
    const [mocked, spied] = [mock(Mailer), spy(new Mailer())];
    mocked.send('a');
    spied.send('b');

    expect(mocked.send).toHaveBeenCalledTimes(1);
    expect(spied.send).toHaveBeenCalledTimes(1);
    expect(spied.send).toHaveLastReturnedWith('sent to b');
  });

  test('reads a module under spyStatic, and a swapped built-in', () => {
    spyStatic(rates);
    spy(Math, 'hypot');
    rates.round(Math.hypot(3, 4));

    expect(rates.round).toHaveBeenCalledWith(5);
    expect(Math.hypot).toHaveBeenCalledWith(3, 4);
  });

  test('reads the constructions of a class', () => {
    spyStatic(Mailer);
    new Mailer('smtp');
    expect(Mailer).toHaveBeenCalledWith('smtp');
  });

  test('fails with its own message', () => {
    const callback = fn();
    callback('actual');
    expect(() => expect(callback).toHaveBeenCalledWith('wanted')).toThrow(/wanted/);
  });
});
