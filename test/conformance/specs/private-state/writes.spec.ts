import { Whitebox, isolate } from 'powerseam';
import * as arrow from '../../legacy/private/defaults/arrow.js';
import * as type from '../../legacy/private/defaults/class.js';
import * as declared from '../../legacy/private/defaults/function.js';
import * as number from '../../legacy/private/defaults/number.js';
import * as object from '../../legacy/private/defaults/object.js';
import { imported } from '../../legacy/private/defaults/user.js';
import * as variable from '../../legacy/private/defaults/variable.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

const { setInternalState: set } = Whitebox;

/** What `read` gives while the write is in place, and after it. */
const around = (write: () => unknown, read: () => unknown) => [isolate(() => (write(), read())), read()];

describe('a default export is set for its importers, and put back', () => {
  for (const [name, module] of Object.entries({ arrow, type, declared, number, object, variable })) {
    test(name, () => {
      const [real, stub] = [imported()[name], () => 'stub'];
      const [during, after] = around(
        () => set(module, 'default', stub),
        () => imported()[name],
      );
      expect([during === stub, after === real]).toEqual([true, true]);
    });
  }

  test('also by the name of the variable that it is a copy of', () => {
    const read = () => imported().variable.url;
    expect(around(() => set(variable, 'config', { url: 'stub' }), read)).toEqual(['stub', 'real']);
  });

  test('and keeps the name that it would have had', () => {
    expect([arrow, type, declared].filter((module) => module.default.name.includes('$'))).toEqual([]);
  });
});

describe('a write takes effect and is wholly undone', () => {
  test('on a proxy that keeps its values elsewhere', () => {
    const backing = { key: 'real' };
    const target = {};
    const store = new Proxy(target, {
      get: (_, key) => backing[key],
      has: (_, key) => key in backing,
      set: (_, key, value) => Reflect.set(backing, key, value),
    });
    const read = () => store.key;
    expect(around(() => set(store, 'key', 'stub'), read)).toEqual(['stub', 'real']);
    expect(Reflect.ownKeys(target)).toEqual([]);
  });

  test('on a proxy that wraps what it gives', () => {
    const wrap = (value) => (typeof value === 'object' ? new Proxy(value, { get: (it, key) => wrap(it[key]) }) : value);
    const state = wrap({ user: { name: 'real' } });
    const read = () => state.user.name;
    expect(around(() => set(state, 'user', { name: 'stub' }), read)).toEqual(['stub', 'real']);
  });

  test("on an array's length, whatever is added meanwhile", () => {
    const list = [1, 2, 3];
    const read = () => [...list];
    expect(around(() => (set(list, 'length', 1), list.push('a', 'b', 'c')), read)).toEqual([
      [1, 'a', 'b', 'c'],
      [1, 2, 3],
    ]);
    expect(around(() => set(list, 'length', 4), read)).toEqual([
      [1, 2, 3, undefined],
      [1, 2, 3],
    ]);
  });

  test('on a name that navigator lacks', () => {
    set(globalThis, 'navigator', globalThis.navigator ?? {});
    const read = () => 'vibrateTwice' in navigator;
    expect(around(() => set(navigator, 'vibrateTwice', true), read)).toEqual([true, false]);
  });
});

describe('a write is refused, and changes nothing', () => {
  const fixedAccessor = (holder, key, get, written = []) =>
    Object.defineProperty(holder, key, { get, set: (value) => written.push(value) });
  const owners = {
    'by a frozen object': [Object.freeze({ key: 1 }), 'key'],
    'by a setter that drops it': [fixedAccessor({}, 'key', () => 1), 'key'],
    'by a proxy that drops it': [new Proxy({ key: 0 }, { get: (_, key) => (key === 'key' ? 1 : undefined) }), 'key'],
    'by an array that cannot hold it': [new Uint8Array([1]), '0'],
    'as a length that no array has': [[0], 'length'],
  };
  for (const [name, [owner, key]] of Object.entries(owners)) {
    test(name, () => {
      expect(() => set(owner, key, -300)).toThrow(usageError('INVALID_ARGUMENT', 'cannot be set'));
      expect(owner[key]).toBe(1);
    });
  }

  test('where it would navigate', () => {
    const navigations = [];
    const location = fixedAccessor({ [Symbol.toStringTag]: 'Location' }, 'href', () => '/', navigations);
    const page = fixedAccessor({}, 'location', () => location, navigations);
    expect(() => set(page, 'location', { href: '/a' })).toThrow(usageError('INVALID_ARGUMENT', 'replaceState'));
    expect(() => set(location, 'href', '/a')).toThrow(usageError('INVALID_ARGUMENT', 'replaceState'));
    expect(navigations).toEqual([]);
  });
});

test('a write that can no longer be undone fails its scope', () => {
  const settings = { key: 'real' };
  const scenario = () => void (set(settings, 'key', 'stub'), Object.freeze(settings));
  expect(() => isolate(scenario)).toThrow(usageError('CONFLICT', 'old value'));
});
