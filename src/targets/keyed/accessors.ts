// An accessor: reads count as calls with no argument, and writes as calls with one.
import { onlyForwards } from '../../modules/getters.js';
import { identify } from '../../modules/identify.js';
import { looksLikeModule } from '../../modules/namespaces.js';
import { isFunction, isNamespace, type AnyFunction, type Key, type Property } from '../../reflection.js';
import { notAFunction } from '../../report/members.js';
import { gatedSeam } from '../../seams/gates/seam.js';
import { gateSite } from '../../seams/gates/site.js';
import { targetsOfStandIns } from '../../seams/stand-ins.js';
import { swappedAccessor } from '../../seams/swaps/accessors.js';
import type { Target } from '../../table/model.js';
import type { Owner } from '../owners.js';

/** Whether a getter only stands for an export, or for a global such as `fetch`, so that it is safe to read. */
export function standsForValue(owner: Owner, getter: object): boolean {
  if (targetsOfStandIns.has(getter)) return false;
  if (owner.kind === 'module') return onlyForwards(getter);
  return (
    owner.object === globalThis ||
    (owner.kind === 'object' && !identify(getter as AnyFunction) && owner.standardName !== undefined)
  );
}

function gatedAccessor(sides: AnyFunction[]): Target | undefined {
  const identities = sides.flatMap((side) => identify(side) ?? []);
  const [first] = identities;
  if (!first || identities.length < sides.length || identities.some(({ module }) => module !== first.module))
    return undefined;
  identities.forEach((identity, index) =>
    gateSite(identity).calls.real.learn(sides[index] as AnyFunction, identity.closure),
  );
  const seam = gatedSeam(
    first.module,
    identities.map(({ index }) => index),
  );
  return {
    seam,
    name: seam.name,
    closure: identities.every(({ closure }) => closure === first.closure) ? first.closure : undefined,
  };
}

export function accessorTarget(owner: Owner, key: Key, { holder, descriptor }: Property): Target {
  const { object } = owner;
  const sides = [descriptor.get, descriptor.set].filter(isFunction) as AnyFunction[];
  const narrowed = (target: Target): Target => ({
    seam: target.seam,
    name: owner.nameOf(key),
    owner: object,
    within: object,
  });
  const isExportedValue = owner.kind === 'module' && !!descriptor.get && onlyForwards(descriptor.get);
  const target = targetsOfStandIns.get(sides[0] as object) ?? gatedAccessor(sides);
  if (target) return holder === object ? { ...target, owner: object } : narrowed(target);
  if (isNamespace(object) || ((isExportedValue || looksLikeModule(object)) && owner.module?.binding(String(key))))
    throw notAFunction(owner.nameOf(key), key);

  const isStandard = owner.standardName !== undefined;
  // A property defined on `localStorage` would be stored as an item.
  const takesProperty = Object.isExtensible(object) && Object.prototype.toString.call(object) !== '[object Storage]';
  const swap = (on: object): Target => swappedAccessor(on, key, descriptor, owner.nameOf(key), isStandard);
  return holder === object || takesProperty ? swap(object) : narrowed(swap(holder));
}
