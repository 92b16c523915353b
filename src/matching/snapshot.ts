import { privateFieldsOf } from '../modules/privates.js';
import { isRevoked } from './equality.js';
import { mockNames } from './mock-names.js';

/**
 * A deep copy that still equals the original. `structuredClone` would lose prototypes and refuse functions. Mocks, and
 * objects with state that cannot be copied, are kept as they are.
 */
export function snapshot<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (typeof value !== 'object' || value === null || mockNames.has(value) || isRevoked(value)) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  // Each of these is copied by its own constructor, and keeps its state where we cannot.
  if (/^(URL|URLSearchParams|Headers)$/.test(tagOf(value)))
    return Reflect.construct(value.constructor, [value]) as Value;
  const copy = emptyLike(value);
  if (!copy) return value;
  copies.set(value, copy);
  Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null);
  if (ArrayBuffer.isView(value)) return copy as Value;

  const tag = tagOf(value);
  if (tag === 'Map') {
    for (const [key, item] of value as unknown as Map<unknown, unknown>)
      Map.prototype.set.call(copy, key, snapshot(item, copies));
  } else if (tag === 'Set') {
    for (const item of value as unknown as Set<unknown>) Set.prototype.add.call(copy, snapshot(item, copies));
  }
  for (const key of Reflect.ownKeys(value)) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    if ('value' in descriptor) descriptor.value = snapshot<unknown>(descriptor.value, copies);
    Object.defineProperty(copy, key, descriptor);
  }
  return copy as Value;
}

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function emptyLike(value: object): object | undefined {
  if (privateFieldsOf(value)?.length !== 0) return undefined;
  if (ArrayBuffer.isView(value)) {
    const { slice } = Object.getPrototypeOf(Uint8Array.prototype) as Uint8Array;
    return tagOf(value) === 'DataView' ? undefined : slice.call(value);
  }
  switch (tagOf(value)) {
    case 'Object':
      return {};
    case 'Array':
      return [];
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
    case 'Date':
      return new Date(Date.prototype.getTime.call(value));
    default:
      return undefined;
  }
}
