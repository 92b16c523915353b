// An import cannot be written, and neither can the exports of most built packages. So prepared code asks, as it reads
// one, whether something stands in for it.
import { peek } from '../../modules/getters.js';
import { markerOf } from '../../modules/identify.js';
import { getOrAdd, isFunction, isObject, type AnyFunction } from '../../reflection.js';
import { originals, targetsOfStandIns } from '../stand-ins.js';
import { latentCopyOf } from './copies.js';

export interface Replacement {
  standIn: AnyFunction;
  /** The keys that exports are known to have it under. */
  keys: Set<string>;
}

/** The functions that are being replaced everywhere. */
export const replacements = new Map<unknown, Replacement>();

/** What has come from `require` or `import()` of a dependency, which no top-level variable need hold. */
export const loadedExports = new Set<object>();

const overlays = new WeakMap<object, object>();

/** Exports as they would be if they could be written. A proxy of the exports themselves would not be allowed to lie. */
export const overlayOf = (exports: object): object =>
  getOrAdd(overlays, exports, () => {
    const replaced = (value: unknown): unknown => replacements.get(value)?.standIn ?? value;
    const overlay = new Proxy(Object.create(null) as object, {
      get: (_, key) => (key === 'default' && read(Reflect.get(exports, key))) || replaced(Reflect.get(exports, key)),
      set: (_, key, value) => Reflect.set(exports, key, value),
      has: (_, key) => key in exports,
      ownKeys: () => Reflect.ownKeys(exports),
      getPrototypeOf: () => Reflect.getPrototypeOf(exports),
      defineProperty: (_, key, descriptor) => Reflect.defineProperty(exports, key, descriptor),
      deleteProperty: (_, key) => Reflect.deleteProperty(exports, key),
      getOwnPropertyDescriptor(_, key) {
        const own = Reflect.getOwnPropertyDescriptor(exports, key);
        if (!own) return undefined;
        return 'value' in own
          ? { ...own, value: replaced(own.value), configurable: true }
          : { ...own, get: () => replaced(Reflect.get(exports, key)), configurable: true };
      },
    });
    originals.set(overlay, exports);
    return overlay;
  });

function holdsReplaced(exports: object): boolean {
  for (const [original, { keys }] of replacements)
    for (const key of keys) if (peek(exports, key) === original) return true;
  return false;
}

/** It is on the path of every read of an import, so it must stay small. */
export function read(value: unknown): unknown {
  return replacements.size === 0 ? undefined : standInOf(value);
}

function standInOf(value: unknown): unknown {
  if (isFunction(value)) return replacements.get(value)?.standIn;
  return isObject(value) && holdsReplaced(value) ? overlayOf(value) : undefined;
}

export function loaded(value: unknown): unknown {
  if (!isObject(value)) return value;
  // Waiting for an import costs a tick, which must not show while nothing is stubbed.
  if (value instanceof Promise) return replacements.size === 0 ? value : value.then(loaded);
  loadedExports.add(value);
  return read(value) ?? value;
}

const copyable = new WeakMap<object, unknown>();

/** A function with a gate needs nothing, since its copies lead to that gate. */
export function copying(value: unknown): unknown {
  if (!isFunction(value) || originals.has(value) || targetsOfStandIns.has(value)) return value;
  return getOrAdd(copyable, value, () => (markerOf(value) ? value : latentCopyOf(value)));
}
