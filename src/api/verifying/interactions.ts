// The verbs that act on all the calls of some targets, or of the whole test.
import { isFunction, remove } from '../../reflection.js';
import { listCalls, nameOfCall, paragraphs, plural } from '../../report/calls.js';
import { notRecorded } from '../../report/recording.js';
import { verificationError } from '../../report/raise.js';
import { invalid, wrongArgument } from '../../report/usage.js';
import { currentScope, refuseLeftoverWork } from '../../table/current.js';
import type { Call, Target } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { covers, forgetCalls, stubsOf, unusedStubsError } from '../../table/watches.js';
import { recordedPrivates, recordedTargets } from '../../targets/recorded.js';
import { mockObjects } from '../../targets/mock-objects.js';
import { ownerName } from '../../targets/owners.js';
import { asOwner } from '../arguments.js';
import { Handle } from '../handle.js';
import { forgetChainWrittenInCheck } from '../mocks/deep.js';
import { requireNoBlindSpot, requireWhollyRecorded } from './coverage.js';
import { callsOfAll } from './judge.js';

export function asOwners(verb: string, given: unknown[]): object[] {
  if (given.length === 0) throw invalid(`${verb} needs at least one mock, function, class or module.`);
  const owners = given.map((owner) => asOwner(verb, owner));
  owners.forEach(forgetChainWrittenInCheck);
  return owners;
}

function targetsOf(scope: Scope, owners: object[], withPrivates: boolean): Target[] {
  return owners.flatMap((owner) => {
    const [targets, privates] = [recordedTargets(scope, owner), recordedPrivates(scope, owner)];
    if (targets.length + privates.length === 0 && !mockObjects.has(owner))
      throw notRecorded({ name: ownerName(owner), isOwner: true });
    return withPrivates ? [...targets, ...privates] : targets;
  });
}

/** A call that was seen fails the check for certain, so this is asked only when there is none. */
function requireAllSeen(scope: Scope, owners: object[], targets: Target[]): void {
  for (const owner of owners) requireWhollyRecorded(scope, owner);
  targets.forEach(requireNoBlindSpot);
}

export function verifyNoMoreInteractions(...given: unknown[]): void {
  const scope = currentScope();
  const owners = asOwners('verifyNoMoreInteractions', given);
  const targets = targetsOf(scope, owners, false);
  const unverified = callsOfAll(scope, targets).filter((call) => !call.verified);
  if (unverified.length === 0) return requireAllSeen(scope, owners, targets);
  const found = `${plural(unverified.length, 'call')} ${unverified.length === 1 ? 'was' : 'were'} not verified`;
  throw verificationError(
    paragraphs(
      `No more calls to ${owners.map(ownerName).join(' or ')} were wanted, but ${found}.`,
      listCalls(unverified),
    ),
  );
}

export function verifyNoInteractions(...given: unknown[]): void {
  const scope = currentScope();
  const owners = asOwners('verifyNoInteractions', given);
  const targets = targetsOf(scope, owners, true);
  const calls = callsOfAll(scope, targets);
  if (calls.length === 0) return requireAllSeen(scope, owners, targets);
  const found = `there ${calls.length === 1 ? 'was' : 'were'} ${calls.length}`;
  throw verificationError(
    paragraphs(`No calls to ${owners.map(ownerName).join(' or ')} were wanted, but ${found}.`, listCalls(calls)),
  );
}

export function verifyAll(): void {
  const error = unusedStubsError(currentScope(), false);
  if (error) throw error;
}

/** There is nothing to forget of what is not recorded, so that is no error. */
const everyTargetOf = (scope: Scope, owners: object[]): Target[] =>
  owners.flatMap((owner) => [...recordedTargets(scope, owner), ...recordedPrivates(scope, owner)]);

export function clearInvocations(...given: unknown[]): void {
  refuseLeftoverWork();
  const scope = currentScope();
  for (const target of everyTargetOf(scope, asOwners('clearInvocations', given)))
    forgetCalls(scope, target.seam, target);
}

export function reset(...given: unknown[]): void {
  refuseLeftoverWork();
  const scope = currentScope();
  for (const target of everyTargetOf(scope, asOwners('reset', given))) {
    forgetCalls(scope, target.seam, target);
    for (const stub of stubsOf(scope, target.seam)) if (covers(target, stub.target)) scope.hidden.add(stub);
  }
}

export function onCall(listener: unknown): Handle {
  if (!isFunction(listener)) throw wrongArgument('onCall', 'a function', listener);
  const scope = currentScope();
  const report = (call: Call): void =>
    void listener({ name: nameOfCall(call), args: call.args, receiver: call.receiver });
  // Replaced, not changed, since a listener may be added or removed while the list is being told of a call.
  scope.listeners = [...scope.listeners, report];
  return new Handle(scope.own(() => remove((scope.listeners = [...scope.listeners]), report)));
}
