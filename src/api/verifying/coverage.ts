// A call that was not recorded must not count as not made. These refuse a check that recording does not cover.
import { notRecorded, partlyRecorded, unknowable } from '../../report/recording.js';
import type { Target } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { callsOf, watchesOf } from '../../table/watches.js';
import { ownerName } from '../../targets/owners.js';
import { isRecorded, unrecordedParts } from '../../targets/recorded.js';
import type { Mode } from './modes.js';

/** It passes for want of calls. */
const isNegative = (mode: Mode): boolean => mode.kind === 'only' || (mode.kind !== 'atLeast' && mode.accepts(0));

export function requireNoBlindSpot(target: Target): void {
  const reason = target.seam.blindSpot?.();
  if (reason) throw unknowable(target.name, reason);
}

export function requireWhollyRecorded(scope: Scope, owner: object): void {
  const parts = unrecordedParts(scope, owner);
  if (parts.length > 0) throw partlyRecorded(ownerName(owner), parts);
}

export function requireCovered(scope: Scope, target: Target, mode: Mode): void {
  if (!isRecorded(scope, target)) {
    // A bare function stands for whichever of its receivers are recorded, which can show that a call was made.
    const isPartly =
      !target.owner && watchesOf(scope, target.seam).some((watch) => watch.target.closure === target.closure);
    if (!isPartly) throw notRecorded(target);
    if (isNegative(mode)) throw partlyRecorded(target.name, ['its calls through other owners']);
  }
  const doubt = target.doubt && callsOf(scope, target).map(target.doubt).find(Boolean);
  if (doubt) throw unknowable(target.name, doubt);
  if (!isNegative(mode)) return;
  requireNoBlindSpot(target);
  if (mode.kind === 'only' && target.owner) requireWhollyRecorded(scope, target.owner);
}

/** For `only()`, a bare function belongs to the owner that it was recorded with. */
export const withOwner = (scope: Scope, target: Target): Target =>
  target.owner
    ? target
    : {
        ...target,
        owner: watchesOf(scope, target.seam).find(
          (watch) => watch.target.owner && !watch.target.within && !watch.target.isPrivate,
        )?.target.owner,
      };
