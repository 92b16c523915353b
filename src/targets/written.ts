// `when(Token.findOne)` means the bare function. The owner that the test wrote counts where that would be refused, and
// where one test names the function through two owners.
import { peek } from '../modules/getters.js';
import { identify } from '../modules/identify.js';
import { findProperty, getOrAdd, isFunction, isNative, isObject, remove, type AnyFunction } from '../reflection.js';
import { propertyHolder } from '../seams/places.js';
import { originalOf, targetsOfStandIns } from '../seams/stand-ins.js';
import { isHeldAnywhere } from '../seams/swaps/everywhere.js';
import { currentScope } from '../table/current.js';
import type { Seam, Target } from '../table/model.js';
import type { Scope } from '../table/scope.js';
import { watchesOf } from '../table/watches.js';
import { functionTarget } from './functions.js';
import { namedBy } from './keyed/exports.js';
import { targetIn } from './keyed/target.js';
import { Owner } from './owners.js';

let written: { object: unknown; key: string } | undefined;

/** Rewritten code calls this just before it reads the member that it hands to a verb. */
export function noteWrittenOwner(object: unknown, key: string): unknown {
  written = { object: originalOf(object), key };
  return object;
}

function takeWritten(given: AnyFunction): { owner: Owner; key: string } | undefined {
  const { object, key = '' } = written ?? {};
  written = undefined;
  if (!isObject(object)) return undefined;
  const value = originalOf(peek(object, key));
  // A proxy that binds its methods gives a new function for every read.
  const isSame =
    value === originalOf(given) ||
    (isFunction(value) && isNative(value) && isNative(given) && value.name === given.name);
  return isSame ? { owner: new Owner(object), key } : undefined;
}

interface Naming {
  owner: Owner;
  key: string;
  target: Target;
}

const namings = new WeakMap<Scope, Map<Seam, Naming[]>>();

/** Makes what was set up for the bare function hold for the owner that it was named through, until the scope ends. */
function narrow({ owner, key, target }: Naming, scope: Scope): void {
  if (target.key !== undefined) return;
  const member = targetIn(owner, key);
  if (member.seam !== target.seam || member.key === undefined) return;
  const before = { within: target.within, key: target.key, admits: target.admits, name: target.name };
  const detach = target.seam.users > 0 ? member.attach?.() : undefined;
  Object.assign(target, { within: member.within, key, admits: member.admits, name: member.name });
  scope.own(() => {
    detach?.();
    Object.assign(target, before);
  });
}

export function namedFunctionTarget(given: AnyFunction): Target {
  const standIn = targetsOfStandIns.get(given);
  const fn = originalOf(given);
  const isOwnMeaning = !!standIn && (fn === given || standIn.key !== undefined);
  const found = isOwnMeaning ? void (written = undefined) : takeWritten(given);
  if (!found) return functionTarget(given);
  const { owner, key } = found;
  if (owner.kind === 'module') return { ...functionTarget(fn, () => namedBy(found)), owner: owner.object };
  if (!identify(fn) && !isHeldAnywhere(fn)) return targetIn(owner, key);

  const holder = findProperty(owner.object, key)?.holder ?? owner.object;
  const whole = functionTarget(fn, () => ({ ...namedBy(found), holders: [propertyHolder(holder, key)] }));
  if (whole.within) return whole;
  const scope = currentScope();
  const isSameFunction = (target: Target): boolean => target.closure === whole.closure;
  const earlier = scope.lineage
    .flatMap((outer) => namings.get(outer)?.get(whole.seam) ?? [])
    .filter(({ target }) => isSameFunction(target));
  const hasOtherOwner =
    earlier.some((naming) => naming.owner.object !== owner.object || naming.key !== key) ||
    watchesOf(scope, whole.seam).some(({ target }) => target.key !== undefined && isSameFunction(target));
  if (hasOtherOwner) {
    for (const naming of earlier) narrow(naming, scope);
    return targetIn(owner, key);
  }

  const naming = {
    owner,
    key,
    target: earlier[0]?.target ?? { ...whole, owner: owner.object, attach: undefined, whole },
  };
  if (earlier.length > 0) return naming.target;
  const list = getOrAdd(
    getOrAdd(namings, scope, () => new Map<Seam, Naming[]>()),
    whole.seam,
    (): Naming[] => [],
  );
  list.push(naming);
  scope.own(() => remove(list, naming));
  return naming.target;
}
