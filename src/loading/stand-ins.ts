// What a module is given where `undefined` would keep it from loading.
import type { Shape, StandIn } from '../protocol.js';
import { isFunction, isObject } from '../reflection.js';

const made = new WeakSet<object>();

/** Whether a value is missing, or is the empty object that a suppressed module exports. */
export const isLacking = (value: unknown): boolean => value === undefined || (isObject(value) && made.has(value));

function remembered(value: object): object {
  made.add(value);
  return value;
}

function anything(): unknown {
  const members: Record<PropertyKey, unknown> = {
    then: undefined,
    toJSON: undefined,
    [Symbol.toPrimitive]: (hint: string) => (hint === 'number' ? 0 : 'suppressed'),
    [Symbol.iterator]: () => [].values(),
  };
  // A bound function can be constructed, and has no `prototype` that a proxy would have to show as it is.
  const self: object = new Proxy(function () {}.bind(null), {
    get: (_, key) => (Object.hasOwn(members, key) ? members[key] : self),
    apply: () => self,
    construct: () => self,
    set: () => true,
  });
  return self;
}

function wrapper(): unknown {
  const unwrap = (...given: unknown[]): unknown => given.find(isFunction);
  return new Proxy(unwrap, { get: () => unwrap });
}

/** A value that can be destructured into the shape: this one as far as it goes, and `undefined` at each leaf beyond. */
export function fitted(value: unknown, shape: Shape): unknown {
  if (shape === null) return value;
  if (Array.isArray(shape)) {
    const list = isLacking(value) ? [] : value;
    const isNested = Array.isArray(list) && shape.some((part, index) => part && isLacking(list[index]));
    return isNested
      ? Object.assign(
          [...list],
          shape.map((part, index) => fitted(list[index], part)),
        )
      : list;
  }
  const object = Object(value ?? {}) as object;
  const nested = new Map<PropertyKey, Shape>(shape.entries.filter(([, part]) => part));
  if (nested.size === 0) return value ?? object;
  // Not a copy, since a getter must run once and in its turn.
  return new Proxy(
    {},
    {
      get: (_, key) => fitted(Reflect.get(object, key), nested.get(key) ?? null),
      ownKeys: () => Reflect.ownKeys(object),
      getOwnPropertyDescriptor: (_, key) => ({ ...Reflect.getOwnPropertyDescriptor(object, key), configurable: true }),
    },
  );
}

const PLAIN: Record<StandIn & string, () => unknown> = {
  class: () => class {},
  key: () => Symbol('suppressed'),
  list: () => [],
  exports: () => remembered({}),
  prototype: () => ({}),
  wrapper,
  anything,
};

export function standInFor(standIn: StandIn | undefined, valueAt: (path: string) => unknown): unknown {
  if (standIn === undefined || typeof standIn === 'string') return standIn && PLAIN[standIn]();
  if ('value' in standIn) return standIn.value;
  if ('shape' in standIn) return fitted(undefined, standIn.shape);
  const parent = valueAt(standIn.parent);
  return isFunction(parent) && isObject(parent.prototype) ? Object.create(parent.prototype) : {};
}
