// Finds the module behind what a test imported: its namespace, its exports, or a copy that interop code made of them.
import { findProperty, isFunction, isNamespace, isObject, ownValue, tryRead } from '../reflection.js';
import { peek } from './getters.js';
import { identify } from './identify.js';
import { allModules, moduleExporting, rememberExports, type PreparedModule } from './registry.js';

const INTEROP_KEYS = new Set(['default', '__esModule', 'module.exports']);

/** Exports that are not enumerable are deprecated ones, which warn when read. `Object.keys` would read a namespace's. */
const keysOf = (object: object): string[] =>
  (isNamespace(object) ? Object.getOwnPropertyNames(object) : Object.keys(object)).filter(
    (key) => !INTEROP_KEYS.has(key),
  );

/** An ES namespace, or what a compiler makes of one. */
export const looksLikeModule = (value: object): boolean =>
  isNamespace(value) ||
  (!isFunction(value) &&
    (findProperty(value, '__esModule') !== undefined || (!!commonJsBehind(value) && keysOf(value).length > 0)));

export function moduleOf(owner: object): PreparedModule | undefined {
  const known = moduleExporting(owner);
  if (known || isFunction(owner)) return known;
  const found = wrappedCommonJs(owner) ?? (looksLikeModule(owner) ? withSameExports(owner) : undefined);
  if (found) rememberExports(owner, found);
  return found;
}

/** The exports of the CommonJS module that `import * as x` gave a view of. */
export function commonJsBehind(owner: object): object | undefined {
  const exports = isNamespace(owner) ? peek(owner, 'default') : ownValue(owner, 'default');
  if (!isObject(exports)) return undefined;
  const isCopy = (key: string): boolean => {
    const { get, value } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    // A function that has been swapped since the copy was made is still the same export.
    return (
      !!findProperty(exports, key) &&
      (isNamespace(owner) || !!get || isFunction(value) || value === ownValue(exports, key))
    );
  };
  return keysOf(owner).every(isCopy) ? exports : undefined;
}

function wrappedCommonJs(owner: object): PreparedModule | undefined {
  const exports = commonJsBehind(owner);
  const module = exports && moduleExporting(exports);
  return module?.registration.module ? module : undefined;
}

function withSameExports(owner: object): PreparedModule | undefined {
  const keys = [...keysOf(owner), ...('default' in owner ? ['default'] : [])];
  if (keys.length === 0) return undefined;
  for (const key of keys) {
    const value = peek(owner, key);
    const module = isFunction(value) ? identify(value)?.module : undefined;
    if (module && exportsMatch(module, owner, keys, [key])) return module;
  }
  const matches = allModules().filter((module) => exportsMatch(module, owner, keys, keys));
  if (!isNamespace(owner)) return matches[0];
  // Equal constants do not tell two modules apart, and a guess could write to the wrong one.
  const unclaimed = matches.filter((module) => !module.hasNamespace || module.exports);
  return unclaimed.length === 1 ? unclaimed[0] : undefined;
}

function exportsMatch(module: PreparedModule, owner: object, keys: string[], compared: string[]): boolean {
  const { exports, manifest } = module;
  if (exports) {
    const names = keysOf(exports);
    const shared = compared.filter((key) => key in exports);
    const sameKeys = names.length === keysOf(owner).length && names.every((key) => key in owner);
    return sameKeys && shared.length > 0 && shared.every((key) => Object.is(peek(exports, key), peek(owner, key)));
  }
  const declared = new Map(manifest.exports);
  if (manifest.format !== 'module' || [...declared.keys()].some((key) => !keys.includes(key))) return false;
  if (manifest.exportsAll ? declared.size === 0 : declared.size !== keys.length) return false;
  return compared.every((key) => {
    const local = declared.get(key);
    return (
      !local ||
      Object.is(
        peek(owner, key),
        tryRead(() => module.binding(local)?.read()),
      )
    );
  });
}
