// Questions about values that run none of the user's code.
import { apply, functionToString } from './built-ins.js';
import type { Flavour } from './protocol.js';
import { asWritten } from './written-text.js';

/** Any function or class. Arguments are checked by the public types, not here. */
export type AnyFunction = ((...args: unknown[]) => unknown) &
  (new (...args: unknown[]) => object) & { prototype: object };
export type Key = string | symbol;

export const isFunction = (value: unknown): value is AnyFunction => typeof value === 'function';

export const isObject = (value: unknown): value is object =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

export const isKey = (value: unknown): value is Key => typeof value === 'string' || typeof value === 'symbol';

/** With its gate. */
export const rewrittenTextOf = (fn: object): string => apply(functionToString, fn, []) as string;

export const textOf = (fn: object): string => asWritten(rewrittenTextOf(fn));

export const isNative = (fn: object): boolean => /\{\s*\[native code\]\s*\}\s*$/.test(rewrittenTextOf(fn).slice(-40));

/** A proxy may throw when asked, as Vitest's does for the default of a frozen module. */
export function ownDescriptor(object: object, key: Key): PropertyDescriptor | undefined {
  try {
    return Object.getOwnPropertyDescriptor(object, key);
  } catch {
    return undefined;
  }
}

export const ownValue = (object: object, key: Key): unknown => ownDescriptor(object, key)?.value;

export function nameOf(fn: object): string {
  const name = ownValue(fn, 'name');
  return typeof name === 'string' && name ? name.replace(/^bound |^_(?=[A-Z])/, '') : 'anonymous';
}

export const keyText = (key: Key): string => (typeof key === 'string' ? key : `[${key.description}]`);

export function flavourOf(fn: object): Flavour {
  switch ((fn as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag]) {
    case 'AsyncFunction':
      return 'async';
    case 'GeneratorFunction':
      return 'generator';
    case 'AsyncGeneratorFunction':
      return 'asyncGenerator';
    default:
      return 'plain';
  }
}

/** Written with `class`, so that it cannot be called. */
export const isEsClass = (fn: object): boolean =>
  Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false && /^class\b/.test(rewrittenTextOf(fn));

/** A class, a built-in constructor, or a function that fills `this` or has been given methods or a parent. */
export function isClass(value: unknown): value is AnyFunction & { isClass: true } {
  if (!isFunction(value)) return false;
  const descriptor = Object.getOwnPropertyDescriptor(value, 'prototype');
  const prototype: unknown = descriptor?.value;
  if (!isObject(prototype) || flavourOf(value) !== 'plain') return false;
  if (descriptor?.writable === false && (isEsClass(value) || /^[A-Z]/.test(nameOf(value)))) return true;
  if (/^[A-Z]/.test(nameOf(value)) && /\bthis\.[\w$]+\s*=[^=]/.test(textOf(value))) return true;
  const parent = Object.getPrototypeOf(prototype) as object | null;
  return Reflect.ownKeys(prototype).some((key) => key !== 'constructor') || (parent !== null && !isRoot(parent));
}

export function isConstructible(value: unknown): value is AnyFunction {
  try {
    Reflect.construct(new Proxy(value as AnyFunction, { construct: () => ({}) }), []);
    return true;
  } catch {
    return false;
  }
}

/** `Object.prototype` or `Function.prototype`, of any realm. */
export function isRoot(object: object): boolean {
  const constructor = ownValue(object, 'constructor');
  if (!isFunction(constructor) || constructor.prototype !== object) return false;
  return /^(Object|Function|AsyncFunction)$/.test(nameOf(constructor)) && isNative(constructor);
}

/** An object and those that it inherits from, short of `Object.prototype`. */
export function chainOf(object: object): object[] {
  const chain: object[] = [];
  for (let link: object | null = object; link && !isRoot(link); link = Object.getPrototypeOf(link) as object | null) {
    chain.push(link);
  }
  return chain;
}

/** The class that an object is the prototype of. */
export function classWithPrototype(object: object): AnyFunction | undefined {
  const constructor = ownValue(object, 'constructor');
  return isFunction(constructor) && ownValue(constructor, 'prototype') === object ? constructor : undefined;
}

/** The classes that an instance or a prototype belongs to, nearest first. */
export const classesOf = (object: object): AnyFunction[] =>
  chainOf(object).flatMap<AnyFunction>((link) => classWithPrototype(link) ?? []);

export const isPlainObject = (value: unknown): value is Record<Key, unknown> =>
  typeof value === 'object' && value !== null && chainOf(value).length === 1;

export const isNamespace = (value: object): boolean => ownValue(value, Symbol.toStringTag) === 'Module';

export function inheritsFrom(value: unknown, ancestor: object): boolean {
  return value === ancestor || (isObject(value) && Object.prototype.isPrototypeOf.call(ancestor, value));
}

export interface Property {
  /** The object in the chain that has it. */
  holder: object;
  descriptor: PropertyDescriptor;
}

export function findProperty(object: object, key: Key): Property | undefined {
  for (let holder: object | null = object; holder; holder = Object.getPrototypeOf(holder) as object | null) {
    const descriptor = ownDescriptor(holder, key);
    if (descriptor) return { holder, descriptor };
  }
  return undefined;
}

const NOT_MEMBERS = new Set<Key>(['constructor', '__esModule', 'module.exports', '_isMockFunction', 'getMockName']);
const NOT_STATICS = new Set<Key>(['prototype', 'length', 'name', 'arguments', 'caller']);

/** The keys of an object's members, inherited ones too. */
export function memberKeys(object: object): Key[] {
  const keys = new Set(chainOf(object).flatMap((link) => Reflect.ownKeys(link)));
  const isBuiltIn = (key: Key): boolean =>
    isFunction(object) && NOT_STATICS.has(key) && !isFunction(ownValue(object, key));
  return [...keys].filter(
    (key) => !NOT_MEMBERS.has(key) && !isBuiltIn(key) && (key !== 'caller' || !isFunction(object)),
  );
}

/** Reads a value that may throw, as a variable does before it is initialized. */
export function tryRead(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function getOrAdd<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function remove<Item>(list: Item[], item: Item): void {
  const index = list.lastIndexOf(item);
  if (index >= 0) list.splice(index, 1);
}
