// Adds watches and stubs to scopes, and finds the ones that apply.
import { getOrAdd, inheritsFrom, remove } from '../reflection.js';
import { describeUnusedStubs } from '../report/calls.js';
import { verificationError } from '../report/raise.js';
import { refuseLeftoverWork, scopeOfCall } from './current.js';
import type { Call, Origin, Seam, Stub, Target, Undo, Watch } from './model.js';
import type { Scope } from './scope.js';

export function reaches(target: Target, origin: Origin): boolean {
  const { closure, within } = target;
  if (closure && origin.closure && closure !== origin.closure) return false;
  if (target.excludes?.(origin.receiver)) return false;
  if (within === undefined) return true;
  if (target.admits) return target.admits(origin);
  // A method that is called with no receiver could be anyone's, and must not slip past a stub to real code.
  return origin.receiver === undefined || origin.receiver === globalThis || inheritsFrom(origin.receiver, within);
}

/** Whether every call of `inner` is also a call of `outer`. */
export function covers(outer: Target, inner: Target): boolean {
  if (outer.closure && outer.closure !== inner.closure) return false;
  if (outer.within === undefined) return true;
  const isSameKey = outer.key === undefined || inner.key === undefined || outer.key === inner.key;
  return isSameKey && inheritsFrom(inner.within, outer.within);
}

export const isNarrowed = ({ within, closure, excludes }: Target): boolean => !!(within ?? closure ?? excludes);

function addTo<Item>(map: Map<Seam, Item[]>, seam: Seam, item: Item): Undo {
  const list = getOrAdd(map, seam, () => []);
  list.push(item);
  return () => {
    remove(list, item);
    if (list.length === 0 && map.get(seam) === list) map.delete(seam);
  };
}

export const addWatch = (scope: Scope, watch: Watch): Undo => scope.own(startWatching(scope, watch));

function attach(scope: Scope, target: Target): Undo {
  const { seam, whole } = target;
  const stopWatchingWhole = whole && startWatching(scope, { target: whole });
  if (seam.users === 0) seam.open();
  try {
    const detach = target.attach?.();
    return () => {
      detach?.();
      stopWatchingWhole?.();
    };
  } catch (error) {
    if (seam.users === 0) seam.close();
    stopWatchingWhole?.();
    throw error;
  }
}

function startWatching(scope: Scope, watch: Watch): Undo {
  refuseLeftoverWork();
  const { seam } = watch.target;
  const detach = attach(scope, watch.target);
  // Calls made under an outer watch that has since been restored are no part of this recording.
  if (scope.calls.has(seam) && watchesOf(scope, seam).length === 0) forgetCalls(scope, seam);
  seam.users++;
  const removeWatch = addTo(scope.watches, seam, watch);
  return () => {
    removeWatch();
    detach();
    if (!seam.permanent && !scope.lineage.some((outer) => outer.watches.has(seam))) forgetCalls(scope, seam);
    if (--seam.users === 0) seam.close();
  };
}

export function addStub(scope: Scope, stub: Stub): Undo {
  const { target } = stub;
  const unwatch = startWatching(scope, { target });
  stub.sequence = watchesOf(scope, target.seam).find(
    (watch) => watch.sequence && covers(watch.target, target),
  )?.sequence;
  stub.sequence?.push(stub);
  scope.checkStubsUsed ??= () => unusedStubsError(scope, true);
  const removeStub = addTo(scope.stubs, target.seam, stub);
  return scope.own(() => {
    if (stub.sequence) remove(stub.sequence, stub);
    removeStub();
    unwatch();
  });
}

/** Newest first. */
export function watchesOf(scope: Scope, seam: Seam): Watch[] {
  const watches: Watch[] = [];
  for (const outer of scope.lineage) {
    const own = outer.watches.get(seam) ?? [];
    for (let index = own.length - 1; index >= 0; index--) watches.push(own[index] as Watch);
  }
  return seam.permanent && (!seam.quiet || watches.length > 0) ? [...watches, seam.permanent] : watches;
}

export const isHidden = (scope: Scope | undefined, stub: Stub): boolean =>
  !!scope && ((scope.hidden.size > 0 && scope.hidden.has(stub)) || isHidden(scope.parent, stub));

/** Oldest first. */
export function stubsOf(scope: Scope, seam: Seam): Stub[] {
  const stubs = scope.lineage.toReversed().flatMap((outer) => outer.stubs.get(seam) ?? []);
  return stubs.filter((stub) => !isHidden(scope, stub));
}

/** Whether a call made now would be intercepted. */
export function isWatched(seam: Seam | undefined, origin: Origin): boolean {
  if (!seam?.users) return false;
  return watchesOf(scopeOfCall(seam), seam).some((watch) => reaches(watch.target, origin));
}

export function callsOf(scope: Scope, target: Target): Call[] {
  const calls = scope.calls.get(target.seam) ?? [];
  return isNarrowed(target) ? calls.filter((call) => reaches(target, call)) : calls.slice();
}

export function forgetCalls(scope: Scope, seam: Seam, target?: Target): void {
  const calls = scope.calls.get(seam);
  if (!calls) return;
  const kept = target && isNarrowed(target) ? calls.filter((call) => !reaches(target, call)) : [];
  scope.callCount -= calls.length - kept.length;
  if (kept.length > 0) scope.calls.set(seam, kept);
  else scope.calls.delete(seam);
}

/** For the stubs of the scope itself that no call has used. */
export function unusedStubsError(scope: Scope, fromStub: boolean): Error | undefined {
  const unused = [...scope.stubs.values()]
    .flat()
    .filter((stub) => stub.uses === 0 && !stub.optional && !scope.hidden.has(stub));
  if (unused.length === 0) return undefined;
  const message = describeUnusedStubs(unused.map((stub) => [stub, callsOf(scope, stub.target)]));
  return verificationError(message, fromStub ? unused[0]?.place : undefined);
}
