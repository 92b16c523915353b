import { fn, mock } from 'powerseam';
import { Money, Point } from '../../legacy/billing/ledger.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import { describe, expect, test } from '../../runner.js';
import { accepted, accepts, acceptsCall } from './accepts.js';

function ring(name) {
  const node = { name, next: null };
  node.next = node;
  return node;
}

describe('plain values compare by structure', () => {
  test('primitives are not coerced', () => {
    expect(accepted(1, [1, '1', true, 1n, [1]])).toEqual([1]);
    expect(accepted(null, [null, undefined, 0])).toEqual([null]);
    expect(accepts(NaN, NaN)).toBe(true);
  });

  test('objects and arrays compare deeply and whole', () => {
    expect(accepts({ a: [1, { b: 2 }] }, { a: [1, { b: 2 }] })).toBe(true);
    expect(accepts({ a: [1, { b: 2 }] }, { a: [1, { b: 3 }] })).toBe(false);
    expect(accepts({ a: 1 }, { a: 1, b: 2 })).toBe(false);
    expect(accepts([1, 2], [2, 1])).toBe(false);
    expect(accepts([], {})).toBe(false);
  });

  test('cycles compare', () => {
    expect(accepts(ring('a'), ring('a'))).toBe(true);
    expect(accepts(ring('a'), ring('b'))).toBe(false);
  });

  test('Map and Set compare by content', () => {
    expect(accepts(new Map([['a', { n: 1 }]]), new Map([['a', { n: 1 }]]))).toBe(true);
    expect(accepts(new Map([['a', { n: 1 }]]), new Map([['a', { n: 2 }]]))).toBe(false);
    expect(accepts(new Set([1, 2]), new Set([2, 1]))).toBe(true);
    expect(accepts(new Set([1, 2]), new Set([1, 3]))).toBe(false);
  });

  test('dates, patterns, errors, URLs and bytes compare by value', () => {
    const makers = [
      (n) => new Date(n),
      (n) => new RegExp(`a{${n}}`),
      (n) => new Error(`error ${n}`),
      (n) => new URL(`https://example.test/${n}`),
      (n) => new Uint8Array([n]),
      (n) => new Uint8Array([n]).buffer,
    ];
    expect(makers.map((make) => [accepts(make(1), make(1)), accepts(make(1), make(2))])).toEqual(
      makers.map(() => [true, false]),
    );
  });

  test('class instances compare by prototype', () => {
    expect(accepts(new Point(1), new Point(1))).toBe(true);
    expect(accepts(new Point(1), new Point(2))).toBe(false);
    expect(accepts(new Point(1), { x: 1 })).toBe(false);
    expect(accepts({ x: 1 }, new Point(1))).toBe(false);
  });

  test('class instances compare by #private fields, at any depth', () => {
    expect(accepts(new Money(100), new Money(100))).toBe(true);
    expect(accepts(new Money(100), new Money(200))).toBe(false);
    expect(accepts({ prices: [new Money(100)] }, { prices: [new Money(200)] })).toBe(false);
  });

  test('mocks compare by identity', () => {
    for (const make of [() => mock(Mailer), () => mock(), () => fn()]) {
      const wanted = make();
      expect([accepts(wanted, wanted), accepts({ wanted }, { wanted })]).toEqual([true, true]);
      expect([accepts(wanted, make()), accepts([wanted], [make()])]).toEqual([false, false]);
    }
  });

  test('a mock of an interface is not taken for a matcher', () => {
    expect(accepts(mock(), 'anything')).toBe(false);
    expect(accepts('anything', mock())).toBe(false);
  });

  test('trailing undefined is ignored on either side, and only there', () => {
    expect(acceptsCall([1], [1, undefined, undefined])).toBe(true);
    expect(acceptsCall([1, undefined], [1])).toBe(true);
    expect(acceptsCall([1], [1, null])).toBe(false);
    expect(acceptsCall([1], [undefined, 1])).toBe(false);
  });
});
