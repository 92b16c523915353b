import { constructorOf, suppress } from 'powerseam';
import { Ledger } from '../../legacy/billing/ledger.js';
import { Connection, Dao, Failure, Queue, UserDao } from '../../legacy/private/daos.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf } from '../../support.js';

describe('suppress(constructorOf(...))', () => {
  test('skips the body, the default parameters and the field initializers', () => {
    suppress(constructorOf(Connection));
    expect(effectsOf(() => expect(new Connection().socket).toBeUndefined())).toEqual([]);
  });

  test('skips prepared ancestors too', () => {
    suppress(constructorOf(UserDao));
    expect(effectsOf(() => new UserDao())).toEqual([]);
  });

  test("still runs a subclass's own constructor and fields", () => {
    suppress(constructorOf(Dao));
    expect(effectsOf(() => new UserDao())).toEqual(['open users', 'build user dao']);
  });

  test('still runs an ancestor that is built for another class, or for itself', () => {
    suppress(constructorOf(Dao));
    new Dao();
    expect(effectsOf(() => new Queue('mq'))).toEqual(['open socket', 'connect mq', 'open topic']);
    expect(effectsOf(() => new Connection('db'))).toEqual(['open socket', 'connect db']);
  });

  test('skips an implicit constructor', () => {
    suppress(constructorOf(Queue));
    expect(effectsOf(() => new Queue('mq'))).toEqual([]);
  });

  test('skips the parent of a class with an implicit constructor', () => {
    suppress(constructorOf(Connection));
    expect(effectsOf(() => new Queue('mq'))).toEqual(['open topic']);
  });

  test('keeps methods, function-valued fields and the brand for #fields', () => {
    suppress(constructorOf(Dao));
    const dao = new Dao();
    expect([dao instanceof Dao, dao.ping(), dao.onError(), dao.journal()]).toEqual([
      true,
      'pong',
      'handled',
      undefined,
    ]);
  });

  test('runs an unprepared ancestor with no arguments', () => {
    suppress(constructorOf(Failure));
    let failure;
    expect(effectsOf(() => (failure = new Failure('reason')))).toEqual([]);
    expect([failure instanceof Error, failure.message, typeof failure.stack]).toEqual([true, '', 'string']);
  });

  test('applies through Reflect.construct', () => {
    suppress(constructorOf(Dao));
    expect(effectsOf(() => Reflect.construct(Dao, []))).toEqual([]);
  });

  test('skips a constructor function', () => {
    suppress(constructorOf(Ledger));
    expect(effectsOf(() => expect(new Ledger(2020).label()).toBe('ledger undefined'))).toEqual([]);
  });
});
