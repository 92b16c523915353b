// What kind of thing an owner is, and what to call it.
import { mockNames } from '../matching/mock-names.js';
import { commonJsBehind, looksLikeModule, moduleOf } from '../modules/namespaces.js';
import type { PreparedModule } from '../modules/registry.js';
import {
  classesOf,
  classWithPrototype,
  isClass,
  isFunction,
  isPlainObject,
  keyText,
  nameOf,
  textOf,
  type Key,
} from '../reflection.js';

/** The module that an object holds the exports of, unless the module exports just a class or an instance. */
export function moduleAsOwner(owner: object): PreparedModule | undefined {
  return isClass(owner) || (!isFunction(owner) && !isPlainObject(owner) && !looksLikeModule(owner))
    ? undefined
    : moduleOf(owner);
}

export function ownerName(owner: object): string {
  const name = mockNames.get(owner) ?? moduleAsOwner(owner)?.name;
  if (name) return name;
  if (isFunction(owner)) return nameOf(owner);
  if (owner === globalThis) return 'globalThis';
  const type = classWithPrototype(owner) ?? classesOf(owner)[0];
  return type ? nameOf(type) : looksLikeModule(owner) ? 'module' : 'object';
}

export const memberName = (owner: string, key: Key): string =>
  owner ? `${owner}${typeof key === 'string' ? '.' : ''}${keyText(key)}` : keyText(key);

/** The object itself, and the CommonJS exports that it is a view of. */
export function viewsOf(owner: object): object[] {
  const behind = isFunction(owner) ? undefined : moduleOf(owner) ? moduleOf(owner)?.exports : commonJsBehind(owner);
  return behind && behind !== owner ? [owner, behind] : [owner];
}

const FORWARDS = /\breturn [\w$.]+;?\s*}\s*$|=>\s*[\w$.[\]]+\s*$|\{return\(\s*[\w$.]+\)}$/;

/** Whether a getter only stands for an export, so that reading it runs none of the user's code. */
export function isExportGetter(owner: object, getter: object): boolean {
  if (looksLikeModule(owner)) return true;
  const text = textOf(getter).replace(/(\/\*.*?\*\/)|if\(typeof \$ps.*?\.take\(\);/g, '');
  return (
    !!moduleAsOwner(owner) && FORWARDS.test(text) && !/[;{]\s*\S[^]*\breturn\b/.test(text.replace(/\{\s*return/, ''))
  );
}
