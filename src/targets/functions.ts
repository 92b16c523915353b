// The target of a function as a whole: its gate if it has one, and otherwise a swap.
import { identify, type Identity } from '../modules/identify.js';
import { getOrAdd, isEsClass, type AnyFunction } from '../reflection.js';
import { classCannotBeCalled, componentIsClass } from '../report/members.js';
import { gatedSeam } from '../seams/gates/seam.js';
import { gateSite } from '../seams/gates/site.js';
import { originalOf, targetsOfStandIns } from '../seams/stand-ins.js';
import { swappedFunction, type Named } from '../seams/swaps/everywhere.js';
import type { Target } from '../table/model.js';
import { showToRunner } from '../table/runner-view.js';
import { isReactClass } from './components.js';

const gatedTargets = new WeakMap<object, Target>();

export function gatedTarget(fn: AnyFunction, identity: Identity): Target {
  const { module, index, site, closure } = identity;
  const seam = gatedSeam(module, [index]);
  // A fresh copy's gate has the original's seam only while that is lent to it.
  if (gatedTargets.get(fn)?.seam !== seam) gatedTargets.delete(fn);
  return getOrAdd(gatedTargets, fn, () => {
    gateSite(identity).calls.real.learn(fn, closure);
    const instance = site.field && site.arrow ? closure : undefined;
    const target: Target = {
      seam,
      name: seam.name,
      closure,
      owner: instance,
      within: instance,
      attach: () => showToRunner(fn, target),
    };
    return target;
  });
}

export function refuseClass(fn: AnyFunction): void {
  if (isReactClass(fn)) throw componentIsClass(fn);
  if (isEsClass(fn)) throw classCannotBeCalled(fn);
}

/** `named` is asked only about a function that has no gate. */
export function functionTarget(given: AnyFunction, named?: () => Named): Target {
  const standIn = targetsOfStandIns.get(given);
  const fn = originalOf(given);
  if (standIn && (fn === given || standIn.key !== undefined)) return standIn;
  const identity = identify(fn);
  if (!identity || identity.site.class) refuseClass(fn);
  return identity ? gatedTarget(fn, identity) : swappedFunction(fn, named?.());
}
