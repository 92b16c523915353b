// The seam of an accessor that has no gates. Both its sides are replaced on one owner.
import { getOrAdd, type AnyFunction, type Key } from '../../reflection.js';
import { notRedefinable } from '../../report/unprepared.js';
import { requireLoader } from '../../report/usage.js';
import { dispatch, PASS, type Entrance } from '../../table/dispatch.js';
import type { Seam, Target, Undo } from '../../table/model.js';
import { callForUser, isCalledByTooling } from '../callers.js';
import { place, redefine } from '../places.js';
import { standInFor } from '../proxies.js';
import { targetsOfStandIns, type Trap } from '../stand-ins.js';

function createTarget(owner: object, key: Key, real: PropertyDescriptor, name: string, isStandard: boolean): Target {
  let undo: Undo | undefined;
  const next: PropertyDescriptor = {};
  const isInPlace = (): boolean => {
    const current = Object.getOwnPropertyDescriptor(owner, key);
    return !!current && current.get === next.get && current.set === next.set;
  };
  const seam: Seam = {
    name,
    flavour: 'plain',
    users: 0,
    realInsideAnswers: isStandard,
    open() {
      requireLoader(name);
      undo = place(
        { read: () => isInPlace() && next, write: () => redefine(owner, key, next) },
        next,
        () => seam.users > 0,
      );
      if (!undo) throw notRedefinable(name, key, real.get ?? real.set ?? owner);
    },
    close: () => undo?.(),
  };
  const target: Target = { seam, name, owner };

  for (const side of ['get', 'set'] as const) {
    const original = real[side] as AnyFunction | undefined;
    if (!original) continue;
    const trap: Trap = (_, receiver, args) => {
      const isOurs = seam.users > 0 && !(isStandard && isCalledByTooling(trap));
      const result = isOurs ? dispatch(seam, entrance, receiver, args) : PASS;
      return result === PASS ? Reflect.apply(original, receiver, args) : result;
    };
    const entrance: Entrance = {
      entry: trap,
      ownFrames: 0,
      callReal: (receiver, args) => callForUser(original, receiver, args),
    };
    targetsOfStandIns.set((next[side] = standInFor(original, trap)), target);
  }
  return target;
}

const known = new WeakMap<object, Map<Key, { real: PropertyDescriptor; target: Target }>>();

export function swappedAccessor(
  owner: object,
  key: Key,
  real: PropertyDescriptor,
  name: string,
  isStandard: boolean,
): Target {
  const targets = getOrAdd(known, owner, () => new Map());
  let entry = targets.get(key);
  if (!entry || entry.real.get !== real.get || entry.real.set !== real.set) {
    targets.set(key, (entry = { real, target: createTarget(owner, key, real, name, isStandard) }));
  }
  return entry.target;
}
