import { fn, times, verify, when } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, thrownBy } from '../../support.js';

describe('answers', () => {
  test('thenReturn gives its values in order, and the last repeats', () => {
    when(rates.lookup).thenReturn(7, 8);
    expect(['a', 'b', 'c'].map((currency) => rates.lookup(currency))).toEqual([7, 8, 8]);
  });

  test('thenReturn gives falsy values and functions as they are', () => {
    const callback = fn();
    const values = [0, '', null, undefined, false, rates.lookup, Error];
    when(callback).thenReturn(...values);
    expect(values.map(() => callback())).toStrictEqual(values);
  });

  test('thenThrow throws the very errors, in order', () => {
    const [first, second] = [new Error('first'), new Error('second')];
    when(rates.lookup).thenThrow(first, second);

    expect(thrownBy(() => rates.lookup('EUR'))).toBe(first);
    expect(thrownBy(() => rates.lookup('EUR'))).toBe(second);
    expect(thrownBy(() => rates.lookup('EUR'))).toBe(second);
  });

  test('thenThrow instantiates an error class', () => {
    when(rates.lookup).thenThrow(RangeError);
    expect(thrownBy(() => rates.lookup('EUR'))).toBeInstanceOf(RangeError);
  });

  test('thenResolve gives promises of its values', async () => {
    const load = fn();
    when(load).thenResolve('first', 'second');
    await expect(load()).resolves.toBe('first');
    await expect(load()).resolves.toBe('second');
  });

  test('thenReject rejects with an error, or with an instance of an error class', async () => {
    const error = new Error('offline');
    when(rates.download).thenReject(error, RangeError);
    await expect(rates.download('bank')).rejects.toBe(error);
    await expect(rates.download('bank')).rejects.toBeInstanceOf(RangeError);
  });

  test('thenReject makes no rejection until it is called', async () => {
    when(rates.download).thenReject(new Error('never asked for'));
    await new Promise((resolve) => setTimeout(resolve, 0));
    verify(rates.download, times(0)).called();
  });

  test('thenDoNothing runs nothing and gives undefined', () => {
    when(rates.lookup).thenDoNothing();
    expect(effectsOf(() => expect(rates.lookup('EUR')).toBeUndefined())).toEqual([]);
  });

  test('thenCallRealMethod runs the real code once', () => {
    when(rates.lookup).thenCallRealMethod();
    expect(effectsOf(() => expect(rates.lookup('EUR')).toBe(2))).toEqual(['lookup EUR']);
  });

  test("thenCall gives the replacement the call's this and arguments", () => {
    when(Mailer.prototype, 'send').thenCall(function (to, subject) {
      return `${this.host} ${to} ${subject}`;
    });
    expect(new Mailer('smtp').send('a', 'hi')).toBe('smtp a hi');
  });

  test('thenAnswer sees the arguments and the receiver', () => {
    const mailer = new Mailer();
    when(mailer, 'send').thenAnswer((call) => `${call.receiver === mailer} ${call.args.join('+')}`);
    expect(mailer.send('a', 'hi')).toBe('true a+hi');
  });

  test('callRealMethod uses the same arguments and receiver', () => {
    const mailer = new Mailer();
    when(mailer, 'send').thenAnswer((call) => call.callRealMethod().toUpperCase());

    expect(mailer.send('a', 'hi')).toBe('SENT TO A');
    expect(mailer.outbox).toEqual(['a: hi']);
  });

  test('callRealMethod takes new arguments, and the call is recorded once, as it was made', () => {
    when(rates.lookup).thenAnswer((call) => call.callRealMethod('JPY'));

    expect(rates.lookup('EUR')).toBe(100);
    verify(rates.lookup, times(1)).called();
    verify(rates.lookup).calledWith('EUR');
  });

  test('callRealMethod works after an await', async () => {
    when(rates.download).thenAnswer(async (call) => {
      await Promise.resolve();
      return `${await call.callRealMethod()}, late`;
    });
    expect(await rates.download('bank')).toBe('rates from bank, late');
  });

  test('different answers chain, and the last repeats', () => {
    when(rates.lookup).thenReturn(7).thenThrow(new Error('offline')).thenCallRealMethod();

    expect(rates.lookup('EUR')).toBe(7);
    expect(() => rates.lookup('EUR')).toThrow('offline');
    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([2, 100]);
  });
});
