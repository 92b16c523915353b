import {
  mockStatic,
  never,
  spyStatic,
  times,
  verify,
  verifyNew,
  verifyPrivate,
  verifyStatic,
  when,
  whenPrivate,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Ids, OrderIds, logger } from '../../legacy/mocks/collaborators.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, effectsOfAsync } from '../../support.js';

describe('mockStatic', () => {
  test('every function of a module gives undefined and is recorded', () => {
    mockStatic(rates);

    expect(effectsOf(() => rates.lookup('EUR'))).toEqual([]);
    expect([rates.round(1.5), rates.convert(1, 'EUR')]).toEqual([undefined, undefined]);
    verifyStatic(rates).lookup('EUR');
    verifyStatic(rates).round(1.5);
    verifyStatic(rates, never()).download('bank');
  });

  test('an async function gives a promise of undefined', async () => {
    mockStatic(rates);
    await expect(rates.download('bank')).resolves.toBeUndefined();
  });

  test('a generator gives an empty iterator', () => {
    mockStatic(rates);
    expect([...rates.currencies()]).toEqual([]);
  });

  test('an async generator gives an empty async iterator', async () => {
    mockStatic(rates);
    const effects = await effectsOfAsync(async () => {
      expect(await rates.ticks('EUR')[Symbol.asyncIterator]().next()).toEqual({ done: true, value: undefined });
    });
    expect(effects).toEqual([]);
  });

  test('exported classes and other values are left alone', () => {
    mockStatic(rates);
    expect(rates.BASE_CURRENCY).toBe('USD');
    expect(rates.RateCard.blank().title()).toBe('Rates');
  });

  test('the statics of a class are mocked, and its data and instances are not', () => {
    mockStatic(Ids);
    expect([Ids.next(), Ids.prefix, new Ids().describe()]).toEqual([undefined, 'id', 'ids']);
    verifyStatic(Ids).next();
  });

  test('inherited statics are mocked for the subclass alone', () => {
    mockStatic(OrderIds);
    expect([OrderIds.forOrder(1), OrderIds.next(), Ids.next()]).toEqual([undefined, undefined, 'id-7']);
    verifyStatic(OrderIds, times(1)).next();
  });

  test('the functions of a plain object are mocked, and its data is not', () => {
    mockStatic(logger);
    expect([logger.info('a'), logger.error('b'), logger.level]).toEqual([undefined, undefined, 'info']);
    verifyStatic(logger).error('b');
  });

  test('on a prototype, it mocks the methods of present and future instances', () => {
    const present = new Mailer();
    mockStatic(Mailer.prototype);
    const future = new Mailer('future');

    expect([present.send('a'), future.send('b'), future.host]).toEqual([undefined, undefined, 'future']);
    verify(Mailer.prototype, 'send', times(2)).called();
    verify(future).send('b');
    verify(future, never()).send('a');
  });

  test('private functions are recorded, and stay real until stubbed', () => {
    mockStatic(rates);
    when(rates.lookup).thenCallRealMethod();

    expect(rates.lookup('eur')).toBe(2);
    verifyPrivate(rates).invoke('normalize', 'eur');

    whenPrivate(rates, 'normalize').thenReturn('JPY');
    expect(rates.lookup('eur')).toBe(100);
  });

  test('a stub made earlier still applies', () => {
    when(rates.lookup).calledWith('EUR').thenReturn(3);
    mockStatic(rates);
    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([3, undefined]);
  });
});

describe('spyStatic', () => {
  test('a module stays real, and calls within it are recorded', () => {
    spyStatic(rates);

    expect(rates.convert(10, 'eur')).toBe(20);
    verifyStatic(rates).convert(10, 'eur');
    verifyStatic(rates).lookup('eur');
    verifyPrivate(rates).invoke('normalize', 'eur');
  });

  test('a class stays real, and its private statics are recorded', () => {
    spyStatic(Ids);

    expect(Ids.next()).toBe('id-7');
    verifyStatic(Ids).next();
    verifyPrivate(Ids).invoke('#seed');
  });

  test('on a class, new is recorded and stays real', () => {
    spyStatic(Mailer);

    expect(effectsOf(() => new Mailer('smtp'))).toEqual(['open outbox', 'connect smtp']);
    verifyNew(Mailer).withArguments('smtp');
  });

  test('a plain object stays real', () => {
    spyStatic(logger);
    expect(logger.info('a')).toBe('a');
    verifyStatic(logger).info('a');
  });
});
