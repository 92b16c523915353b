// Finds the places that hold a function which has no gate.
import { host } from '../host.js';
import { mockNames } from '../matching/mock-names.js';
import { allModules, type Binding } from '../modules/registry.js';
import {
  findProperty,
  isFunction,
  isNamespace,
  isObject,
  isPlainObject,
  nameOf,
  ownValue,
  tryRead,
  type Key,
} from '../reflection.js';
import type { Undo } from '../table/model.js';

export interface Holder {
  read(): unknown;
  /** Gives `undefined` if it cannot be written. */
  write(value: unknown): Undo | undefined;
}

/** Defines a property, and gives the function that puts back exactly what was there. */
export function redefine(owner: object, key: Key, next: PropertyDescriptor): Undo | undefined {
  const own = Object.getOwnPropertyDescriptor(owner, key);
  const inherited = !own && findProperty(owner, key);
  const attributes = { enumerable: own?.enumerable ?? !inherited, configurable: own?.configurable ?? true };
  const writable = 'value' in next ? { writable: own?.writable ?? true } : {};
  if (isNamespace(owner) || !Reflect.defineProperty(owner, key, { ...next, ...attributes, ...writable }))
    return undefined;
  return () => void (own ? Reflect.defineProperty(owner, key, own) : Reflect.deleteProperty(owner, key));
}

export const propertyHolder = (owner: object, key: Key): Holder => ({
  read: () => tryRead(() => Reflect.get(owner, key)),
  write: (value) => redefine(owner, key, { value }),
});

export const bindingHolder = ({ read, write }: Pick<Binding, 'read' | 'write'>): Holder => ({
  read: () => tryRead(read),
  write(value) {
    const previous = read();
    write?.(value);
    return write && (() => write(previous));
  },
});

const MAX_SCANNED_KEYS = 2000;
/** Most accessors on the global object load something or warn when they are read. These are safe. */
const GLOBAL_ACCESSORS = ['process', 'console', 'performance', 'crypto', 'Buffer', 'navigator', 'document', 'Storage'];

function keysHolding(owner: object, fn: object, readsAccessors: boolean): Key[] {
  const keys = Object.getOwnPropertyNames(owner);
  if (keys.length > MAX_SCANNED_KEYS) return [];
  const name = nameOf(fn);
  return keys.filter((key) => {
    const descriptor = tryRead(() => Object.getOwnPropertyDescriptor(owner, key)) as PropertyDescriptor | undefined;
    if (!descriptor?.get) return descriptor?.value === fn && key !== 'constructor';
    return readsAccessors && key === name && tryRead(() => Reflect.get(owner, key)) === fn;
  });
}

/** The global object, the standard objects on it and Node's built-in modules, each with its name. */
export function standardOwners(): Map<object, string> {
  const owners = new Map<object, string>([[globalThis, '']]);
  const add = (value: unknown, name: string): void => {
    if (isObject(value) && !owners.has(value)) owners.set(value, name);
  };
  for (const key of Object.getOwnPropertyNames(globalThis)) {
    const value = GLOBAL_ACCESSORS.includes(key)
      ? tryRead(() => Reflect.get(globalThis, key))
      : ownValue(globalThis, key);
    if (key.startsWith('__') || !isObject(value)) continue;
    add(value, key);
    if (isFunction(value)) add(ownValue(value, 'prototype'), key);
    else if (GLOBAL_ACCESSORS.includes(key)) add(Object.getPrototypeOf(value), key);
  }
  for (const [name, exports] of host()?.builtins?.() ?? []) add(exports, name);
  return owners;
}

/** Each with the function's name there, such as `Math.random`. */
export function standardHolders(fn: object): [Holder, string][] {
  return [...standardOwners()].flatMap(([owner, name]) =>
    keysHolding(owner, fn, true).map((key): [Holder, string] => [
      propertyHolder(owner, key),
      [name, key].filter(Boolean).join('.'),
    ]),
  );
}

const isPlainHolder = (value: unknown): value is object =>
  !mockNames.has(value as object) && !!tryRead(() => isPlainObject(value));

/** The top-level variables that hold the function, and the properties of required modules and top-level objects that do. */
export function moduleHolders(fn: object): { holders: Holder[]; imports: [Binding, string][] } {
  const holders: Holder[] = [];
  const imports: [Binding, string][] = [];
  const owners = new Set<object>();
  for (const module of allModules()) {
    const { exports } = module;
    if (exports) owners.add(exports);
    // tsc gives an exported constant no variable, only a property.
    const exported = exports
      ? Object.keys(exports)
          .slice(0, MAX_SCANNED_KEYS)
          .map((key) => ownValue(exports, key))
      : [];
    for (const value of exported) if (isPlainHolder(value)) owners.add(value);
    for (const binding of module.bindings) {
      const value = tryRead(binding.read);
      if (value === fn && binding.write) holders.push(bindingHolder(binding));
      else if (value === fn) imports.push([binding, module.registration.file]);
      else if (isObject(value) && (binding.imported || isPlainHolder(value))) owners.add(value);
    }
  }
  for (const owner of owners) {
    if (isNamespace(owner)) continue;
    for (const key of keysHolding(owner, fn, false)) holders.push(propertyHolder(owner, key));
  }
  return { holders, imports };
}

/** Whether some prepared module got this object from `import` or `require`. */
export const isImported = (owner: object): boolean =>
  allModules().some((module) => module.bindings.some((binding) => binding.imported && tryRead(binding.read) === owner));
