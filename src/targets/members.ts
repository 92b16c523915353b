// The functions that an owner has, as a whole.
import { moduleOf } from '../modules/namespaces.js';
import {
  classWithPrototype,
  findProperty,
  isClass,
  isFunction,
  isNamespace,
  memberKeys,
  tryRead,
  type AnyFunction,
  type Key,
} from '../reflection.js';
import { constructionTarget } from '../seams/construction.js';
import { targetsOfStandIns } from '../seams/swapped.js';
import type { Target } from '../table/model.js';
import type { Scope } from '../table/scope.js';
import { covers, watchesOf } from '../table/watches.js';
import { arrowFieldsOf, functionTarget, memberTarget } from './functions.js';
import { mockObjects } from './mock-objects.js';
import { isExportGetter, viewsOf } from './owners.js';

function functionAt(owner: object, key: Key): AnyFunction | undefined {
  const descriptor = tryRead(() => findProperty(owner, key)?.descriptor) as PropertyDescriptor | undefined;
  const value: unknown =
    descriptor?.get && descriptor.enumerable && isExportGetter(owner, descriptor.get)
      ? tryRead(() => Reflect.get(owner, key))
      : descriptor?.value;
  return isFunction(value) && (targetsOfStandIns.has(value) || !isClass(value) || isBuiltInFunction(value))
    ? value
    : undefined;
}

/** Such as `fs.readFileSync`, as against `fs.Stats`. */
const isBuiltInFunction = (fn: AnyFunction): boolean =>
  Reflect.ownKeys(fn.prototype).length <= 1 && /^[a-z]/.test(fn.name);

/** Each function of a module, class or object, by key. Resolving one may throw, so that is left to the caller. */
export function functionMembers(owner: object): Map<Key, () => Target> {
  const members = new Map<Key, () => Target>();
  // Node finds only some of a CommonJS module's exports for its namespace.
  const source = isNamespace(owner) ? (viewsOf(owner).at(-1) as object) : owner;
  for (const holder of new Set([source, owner])) {
    for (const key of memberKeys(holder)) {
      if (!members.has(key) && functionAt(holder, key)) members.set(key, () => memberTarget(holder, key));
    }
  }
  if (classWithPrototype(owner)) for (const [key, target] of arrowFieldsOf(owner)) members.set(key, () => target);
  if (isFunction(owner) && !isClass(owner) && moduleOf(owner)) members.set('default', () => functionTarget(owner));
  return members;
}

export function isRecorded(scope: Scope, target: Target): boolean {
  return watchesOf(scope, target.seam).some((watch) => covers(watch.target, target));
}

/** The public targets of an owner, or the one target of a function, that are being recorded. */
export function recordedTargets(scope: Scope, owner: object): Target[] {
  const mock = mockObjects.get(owner);
  const candidates = mock
    ? [...mock.members.values()]
    : [...functionMembers(owner).values()].map((resolve) => tryRead(resolve));
  if (isFunction(owner))
    candidates.push(
      tryRead(() => functionTarget(owner)),
      constructionTarget(owner),
    );
  // Accessors, and whatever else was named through this owner.
  const watches = scope.lineage.flatMap((outer) => [...outer.watches.values()].flat());
  candidates.push(
    ...watches.map((watch) => watch.target).filter((target) => target.owner === owner && !target.isPrivate),
  );

  const targets = new Map<unknown, Target>();
  for (const target of candidates.filter(Boolean) as Target[]) {
    if (
      watchesOf(scope, target.seam).some(
        (watch) => !watch.target.isPrivate && (covers(watch.target, target) || isFunction(owner)),
      )
    ) {
      if (!targets.has(target.seam)) targets.set(target.seam, target);
    }
  }
  const nested = (mock?.nested ?? []).flatMap((inner) => recordedTargets(scope, inner));
  return [...targets.values(), ...nested.filter((target) => !targets.has(target.seam))];
}

/** The private targets that were named through an owner, or recorded with it. */
export function recordedPrivates(scope: Scope, owner: object): Target[] {
  const targets = scope.lineage.flatMap((outer) => [...outer.watches.values()].flat()).map((watch) => watch.target);
  const module = moduleOf(owner);
  const isOwners = (target: Target): boolean =>
    target.owner === owner || (!!module && !!target.owner && moduleOf(target.owner) === module);
  return [
    ...new Map(
      targets.filter((target) => target.isPrivate && isOwners(target)).map((target) => [target.seam, target]),
    ).values(),
  ];
}
