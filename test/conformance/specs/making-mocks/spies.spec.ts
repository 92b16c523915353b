import { never, spy, times, verify, verifyPrivate, when } from 'powerseam';
import { BulkMailer, Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { makeCounter } from '../../legacy/reach/closures.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

describe('spy(object)', () => {
  test('returns the object itself, whose methods stay real', () => {
    const mailer = new Mailer();

    expect(spy(mailer)).toBe(mailer);
    expect(mailer.send('a', 'hi')).toBe('sent to a');
    expect(mailer.outbox).toEqual(['a: hi']);
    verify(mailer).send('a', 'hi');
  });

  test('records the calls that the object makes on itself, #methods too', () => {
    const mailer = spy(new BulkMailer());
    mailer.sendAll(['a', 'b']);

    verify(mailer).send('b');
    verifyPrivate(mailer).invoke('#envelope', 'a');
  });

  test('does not record other instances', () => {
    const mailer = spy(new Mailer());
    new Mailer().send('a');
    verify(mailer, never()).send('a');
  });

  test('adds nothing that the code under test could enumerate', () => {
    const mailer = new Mailer();
    const keys = Object.keys(mailer);
    expect(Object.keys(spy(mailer))).toEqual(keys);
  });

  test('works on an object of closures', () => {
    const counter = spy(makeCounter());
    expect([counter.next(), counter.next()]).toEqual([1, 2]);
    verify(counter, times(2)).next();
  });

  test('works on an instance of a built-in class', () => {
    const map = spy(new Map([['key', 'real']]));
    when(map.get).calledWith('other').thenReturn('stubbed');

    expect([map.get('key'), map.get('other')]).toEqual(['real', 'stubbed']);
    verify(map).get('key');
  });
});

describe('a spy on one target', () => {
  test('spy(fn) records a function that stays real', () => {
    spy(rates.lookup);
    expect(rates.convert(10, 'EUR')).toBe(20);
    verify(rates.lookup).calledWith('EUR');
  });

  test('spy(owner, key) records that member alone', () => {
    const mailer = new Mailer();
    spy(mailer, 'send');

    expect(mailer.send('a')).toBe('sent to a');
    verify(mailer).send('a');
    expect(() => verify(mailer, never()).close()).toThrow(usageError('NOT_RECORDED'));
  });

  test('spying twice records each call once', () => {
    spy(rates.lookup);
    spy(rates, 'lookup');
    rates.lookup('EUR');
    verify(rates.lookup, times(1)).called();
  });

  test('calls made before the spy are not counted', () => {
    rates.lookup('EUR');
    spy(rates.lookup);
    verify(rates.lookup, never()).called();
  });
});
