// Which of an owner's targets are being recorded, and which are not.
import { moduleOf } from '../modules/namespaces.js';
import { isClass, isFunction, keyText, tryRead, type Key } from '../reflection.js';
import { constructionTarget } from '../seams/construction.js';
import type { Target } from '../table/model.js';
import type { Scope } from '../table/scope.js';
import { covers, watchesOf } from '../table/watches.js';
import { functionTarget } from './functions.js';
import { functionMembers } from './members.js';
import { mockObjects } from './mock-objects.js';

export const isRecorded = (scope: Scope, target: Target): boolean =>
  watchesOf(scope, target.seam).some((watch) => covers(watch.target, target));

const watchedTargets = (scope: Scope): Target[] =>
  scope.lineage.flatMap((outer) => [...outer.watches.values()].flat()).map((watch) => watch.target);

const resolved = (resolve: () => Target): Target[] => (tryRead(() => [resolve()]) as Target[] | undefined) ?? [];

/** One seam serves all the closures of a site, and all the keys that hold one function. */
function distinct(targets: Target[]): Target[] {
  const bySeam = new Map<unknown, Target[]>();
  for (const target of targets) {
    const known = bySeam.get(target.seam) ?? [];
    const isNew = known.every((other) => !covers(other, target) || other.excludes !== target.excludes);
    if (isNew) bySeam.set(target.seam, [...known, target]);
  }
  return [...bySeam.values()].flat();
}

/** The public targets of an owner, or the one target of a function, that are being recorded. */
export function recordedTargets(scope: Scope, owner: object): Target[] {
  const mock = mockObjects.get(owner);
  const candidates = [
    ...(mock ? mock.members.values() : [...functionMembers(owner).values()].flatMap(resolved)),
    ...(isFunction(owner) ? [...resolved(() => functionTarget(owner)), constructionTarget(owner)] : []),
    // Accessors, and whatever else was named through this owner.
    ...watchedTargets(scope).filter((target) => target.owner === owner && !target.isPrivate),
  ];
  const isWatched = (target: Target): boolean =>
    watchesOf(scope, target.seam).some(
      (watch) =>
        !watch.target.isPrivate &&
        (covers(watch.target, target) ||
          (isFunction(owner) && watch.target.closure === target.closure && !target.within)),
    );
  return distinct([
    ...candidates.filter(isWatched),
    ...(mock?.nested ?? []).flatMap((inner) => recordedTargets(scope, inner)),
  ]);
}

/** The private targets that were named through an owner, or recorded with it. */
export function recordedPrivates(scope: Scope, owner: object): Target[] {
  const module = moduleOf(owner);
  const isOwners = (target: Target): boolean =>
    target.owner === owner || (!!module && !!target.owner && moduleOf(target.owner) === module);
  return distinct(watchedTargets(scope).filter((target) => target.isPrivate && isOwners(target)));
}

/** The names of the calls that could be made on an owner without being recorded. A mock records them all. */
export function unrecordedParts(scope: Scope, owner: object): string[] {
  if (mockObjects.has(owner)) return [];
  const isUnrecorded = (resolve: () => Target): boolean =>
    resolved(resolve).some((target) => !isRecorded(scope, target));
  const isPlainFunction = isFunction(owner) && !isClass(owner);
  const itself = isPlainFunction ? resolved(() => functionTarget(owner))[0] : undefined;
  if (itself && watchesOf(scope, itself.seam).length > 0)
    return isRecorded(scope, itself) ? [] : ['its calls through other owners'];
  // Node has fixed some of its deprecated exports in place, so that nothing can record them.
  const isOutOfUse = (key: Key): boolean =>
    !isFunction(owner) &&
    Object.getOwnPropertyDescriptor(owner, key)?.configurable === false &&
    !Object.prototype.propertyIsEnumerable.call(owner, key);
  const members = [...functionMembers(owner)].filter(([key, resolve]) => !isOutOfUse(key) && isUnrecorded(resolve));
  // A stub on a constructor function records `new` too.
  const building = isClass(owner) ? [constructionTarget(owner), ...resolved(() => functionTarget(owner))] : [];
  const isBuiltUnseen = building.length > 0 && !building.some((target) => isRecorded(scope, target));
  return [...(isBuiltUnseen ? ['new'] : []), ...members.map(([key]) => keyText(key))];
}
