// The platform's own objects, in which a built-in is held.
import { host } from '../../host.js';
import { isFunction, isObject, ownValue, tryRead } from '../../reflection.js';

/** Most accessors on the global object load something or warn when they are read. These are safe. */
const GLOBAL_ACCESSORS = ['process', 'console', 'performance', 'crypto', 'Buffer', 'navigator', 'document', 'Storage'];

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

export const nodeProcess = (): Record<string, unknown> | undefined =>
  (globalThis as { process?: object }).process as Record<string, unknown> | undefined;

/** Only a stream has an `fd`, and reading one of these makes it. */
export const isOutputStream = (owner: object): boolean =>
  'fd' in owner && ['stdout', 'stderr'].some((name) => nodeProcess()?.[name] === owner);
