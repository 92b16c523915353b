import {
  and,
  any,
  anyArgs,
  anyFunction,
  anyNumber,
  anyString,
  argThat,
  contains,
  endsWith,
  geq,
  gt,
  leq,
  lt,
  matches,
  not,
  nullable,
  objectContaining,
  or,
  same,
  startsWith,
} from 'powerseam';
import { Point } from '../../legacy/billing/ledger.js';
import { Store, UserStore } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';
import { accepted, accepts, acceptsCall } from './accepts.js';

const callback = () => {};
const everyKind = ['text', '', 0, 5, true, null, undefined, callback, { a: 1 }, [1]];

describe('matchers of type', () => {
  test('any() accepts everything, null and undefined too', () => {
    expect(accepted(any(), everyKind)).toEqual(everyKind);
  });

  test('any() stands for one argument', () => {
    expect(acceptsCall([any()], [1, 2])).toBe(false);
    expect(acceptsCall([1, any()], [1])).toBe(true);
  });

  test('typed matchers accept their type, and neither null nor undefined', () => {
    expect(accepted(anyString(), everyKind)).toEqual(['text', '']);
    expect(accepted(anyNumber(), everyKind)).toEqual([0, 5]);
    expect(accepted(anyFunction(), everyKind)).toEqual([callback]);
  });

  test('any(Type) accepts primitives and built-in types', () => {
    expect(accepted(any(String), everyKind)).toEqual(['text', '']);
    expect(accepted(any(Number), everyKind)).toEqual([0, 5]);
    expect(accepted(any(Boolean), everyKind)).toEqual([true]);
    expect(accepted(any(Array), everyKind)).toEqual([[1]]);
    expect(accepted(any(Object), [null, undefined, { a: 1 }])).toEqual([{ a: 1 }]);
  });

  test('any(Class) accepts instances, of subclasses too', () => {
    expect([new Store(), new UserStore(), new Point(1), null].map((value) => accepts(any(Store), value))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('anyArgs() accepts the rest of the list, however long', () => {
    const calls = [['a'], ['a', 1], ['a', 1, 2], ['b', 1], []];
    expect(calls.map((call) => acceptsCall(['a', anyArgs()], call))).toEqual([true, true, true, false, false]);
  });
});

describe('matchers of value', () => {
  test('same() compares by identity', () => {
    const record = { a: 1 };
    expect([accepts(same(record), record), accepts(same(record), { a: 1 })]).toEqual([true, false]);
  });

  test('argThat() asks a predicate', () => {
    expect(
      accepted(
        argThat((n) => n % 2 === 0),
        [1, 2, 3, 4],
      ),
    ).toEqual([2, 4]);
  });

  test('objectContaining() ignores other properties', () => {
    expect(accepted(objectContaining({ a: 1 }), [{ a: 1, b: 2 }, { a: 2 }, {}, null, 'a'])).toEqual([{ a: 1, b: 2 }]);
    expect(accepts(objectContaining({ x: gt(0) }), new Point(1))).toBe(true);
  });

  test('contains() looks in a string', () => {
    expect(accepted(contains('ell'), ['hello', 'help', null, 5])).toEqual(['hello']);
  });

  test('contains() looks in an array, by structure', () => {
    expect(accepted(contains({ id: 1 }), [[{ id: 2 }, { id: 1 }], [{ id: 2 }], []])).toEqual([[{ id: 2 }, { id: 1 }]]);
  });

  test('startsWith(), endsWith() and matches() accept only strings', () => {
    const candidates = ['12ab', 'ab12', 12, null, undefined];
    expect(accepted(startsWith('12'), candidates)).toEqual(['12ab']);
    expect(accepted(endsWith('12'), candidates)).toEqual(['ab12']);
    expect(accepted(matches(/^\d|null/), candidates)).toEqual(['12ab']);
  });

  test('matches() gives the same answer each time for a global pattern', () => {
    expect(accepted(matches(/a/g), ['a', 'a', 'a'])).toEqual(['a', 'a', 'a']);
  });

  test('gt, geq, lt and leq compare numbers, and refuse null', () => {
    const candidates = [1, 2, 3, null, undefined];
    expect(accepted(gt(2), candidates)).toEqual([3]);
    expect(accepted(geq(2), candidates)).toEqual([2, 3]);
    expect(accepted(lt(2), candidates)).toEqual([1]);
    expect(accepted(leq(2), candidates)).toEqual([1, 2]);
  });
});

describe('matchers combine', () => {
  test('nullable() adds null and undefined', () => {
    expect(accepted(nullable(anyString()), ['a', null, undefined, 0])).toEqual(['a', null, undefined]);
  });

  test('not(), and() and or() take matchers and plain values', () => {
    const candidates = [1, 2, 3, 4];
    expect(accepted(not(gt(2)), candidates)).toEqual([1, 2]);
    expect(accepted(and(gt(1), lt(4), not(2)), candidates)).toEqual([3]);
    expect(accepted(or(1, gt(3)), candidates)).toEqual([1, 4]);
  });

  test('they mix with plain values', () => {
    expect(acceptsCall(['a', anyNumber()], ['a', 1])).toBe(true);
    expect(acceptsCall(['a', anyNumber()], ['b', 1])).toBe(false);
  });

  test('they nest inside objects, arrays and maps', () => {
    const wanted = { user: { tags: [anyString(), 'b'] }, scores: new Map([['a', gt(1)]]) };
    expect(accepts(wanted, { user: { tags: ['a', 'b'] }, scores: new Map([['a', 2]]) })).toBe(true);
    expect(accepts(wanted, { user: { tags: [1, 'b'] }, scores: new Map([['a', 2]]) })).toBe(false);
    expect(accepts(wanted, { user: { tags: ['a', 'b'] }, scores: new Map([['a', 1]]) })).toBe(false);
  });

  test('anything with asymmetricMatch is a matcher', () => {
    expect(accepted({ asymmetricMatch: (value) => value === 2 }, [1, 2])).toEqual([2]);
  });

  test("the runner's matchers work in ours", () => {
    expect(accepted(expect.stringContaining('b'), ['abc', 'xyz'])).toEqual(['abc']);
    expect(accepted(expect.objectContaining({ id: anyNumber() }), [{ id: 1, more: 2 }, { id: 'a' }])).toEqual([
      { id: 1, more: 2 },
    ]);
    expect(accepted(not(expect.any(Number)), [1, 'a'])).toEqual(['a']);
  });

  test("ours work in the runner's expect", () => {
    expect({ id: 5 }).toEqual({ id: gt(1) });
    expect({ id: 0 }).not.toEqual({ id: gt(1) });
  });
});
