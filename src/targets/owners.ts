// What kind of thing an owner is, and what to call it. That is decided once, and each kind answers for its members.
import { mockNames } from '../matching/mock-names.js';
import { commonJsBehind, looksLikeModule, moduleOf } from '../modules/namespaces.js';
import type { PreparedModule } from '../modules/registry.js';
import {
  chainOf,
  classesOf,
  classWithPrototype,
  getOrAdd,
  isClass,
  isFunction,
  isPlainObject,
  keyText,
  nameOf,
  ownValue,
  tryRead,
  type Key,
} from '../reflection.js';
import { originalOf } from '../seams/stand-ins.js';
import { standardOwners } from '../seams/swaps/standard.js';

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

export class Owner {
  readonly kind: 'module' | 'prototype' | 'object';
  /** Absent for a module that is not prepared. */
  readonly module: PreparedModule | undefined;
  private standard: { name: string | undefined } | undefined;
  private keysByValue: Map<unknown, Key[]> | undefined;

  constructor(readonly object: object) {
    this.module = moduleAsOwner(object);
    this.kind = this.module || looksLikeModule(object) ? 'module' : classWithPrototype(object) ? 'prototype' : 'object';
  }

  /** What the platform calls it, if it is a built-in. That takes a search, which a member with a gate never needs. */
  get standardName(): string | undefined {
    if (!this.standard) {
      const names = standardOwners();
      this.standard = {
        name: viewsOf(this.object)
          .map((view) => names.get(view))
          .find((name) => name !== undefined),
      };
    }
    return this.standard.name;
  }

  nameOf(key: Key): string {
    return memberName(this.standard?.name ?? ownerName(this.object), key);
  }

  /** Every key that it has a function under. */
  keysOf(fn: object): Key[] {
    if (!this.keysByValue) {
      const seen = new Set<Key>(['constructor']);
      this.keysByValue = new Map();
      for (const link of chainOf(this.object)) {
        for (const key of Reflect.ownKeys(link)) {
          const value = !seen.has(key) && originalOf(tryRead(() => ownValue(link, key)));
          seen.add(key);
          if (isFunction(value)) getOrAdd(this.keysByValue, value, (): Key[] => []).push(key);
        }
      }
    }
    return this.keysByValue.get(fn) ?? [];
  }
}
