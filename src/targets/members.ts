// The functions that an owner has, as a whole.
import { onlyForwards } from '../modules/getters.js';
import { moduleOf } from '../modules/namespaces.js';
import {
  findProperty,
  isClass,
  isFunction,
  isNamespace,
  memberKeys,
  tryRead,
  type AnyFunction,
  type Key,
} from '../reflection.js';
import { originalOf, targetsOfStandIns } from '../seams/stand-ins.js';
import type { Target } from '../table/model.js';
import { renderSlotOf } from './components.js';
import { functionTarget } from './functions.js';
import { functionFieldsOf } from './keyed/fields.js';
import { targetIn } from './keyed/target.js';
import { Owner, viewsOf } from './owners.js';

/** Such as `fs.readFileSync`, as against `fs.Stats`. */
const isBuiltInFunction = (fn: AnyFunction): boolean =>
  Reflect.ownKeys(fn.prototype).length <= 1 && /^[a-z]/.test(fn.name);

function holdsFunction({ object, kind }: Owner, key: Key): boolean {
  const descriptor = findProperty(object, key)?.descriptor;
  const { get, set, enumerable } = descriptor ?? {};
  if ((get ?? set) && !(get && enumerable && kind === 'module' && onlyForwards(get))) return false;
  const held = descriptor?.value ?? tryRead(() => Reflect.get(object, key));
  const value: unknown = kind === 'module' ? (renderSlotOf(held)?.fn ?? held) : held;
  if (!isFunction(value)) return false;
  return targetsOfStandIns.has(value) || !isClass(originalOf(value)) || isBuiltInFunction(value);
}

/** Each function of a module, class or object, by key. Resolving one may throw, so that is left to the caller. */
export function functionMembers(object: object): Map<Key, () => Target> {
  const members = new Map<Key, () => Target>();
  // Node finds only some of a CommonJS module's exports for its namespace.
  const source = isNamespace(object) ? (viewsOf(object).at(-1) as object) : object;
  const owners = [...new Set([source, object])].map((view) => new Owner(view));
  for (const owner of owners) {
    for (const key of memberKeys(owner.object)) {
      if (!members.has(key) && holdsFunction(owner, key)) members.set(key, () => targetIn(owner, key));
    }
  }
  if (owners[0]?.kind === 'prototype')
    for (const [key, target] of functionFieldsOf(object)) members.set(key, () => target);
  if (isFunction(object) && !isClass(object) && moduleOf(object)) members.set('default', () => functionTarget(object));
  return members;
}
