// The path of one intercepted call: find who watches it, record it, and answer it.
import { matchArguments } from '../matching/arguments.js';
import { Doubt } from '../matching/doubt.js';
import { describeMiss, describeOutOfTurn } from '../report/calls.js';
import { capturePlace } from '../report/places.js';
import { usageError, verificationError } from '../report/raise.js';
import { scopeOfCall } from './current.js';
import { passOverOrRefuse } from './doubts.js';
import { asFailure, asResult } from './flavours.js';
import type { Answer, Call, Invocation, Seam, Stub, Unstubbed } from './model.js';
import type { Scope } from './scope.js';
import { isHidden, reaches, stubsOf } from './watches.js';

/** Says that nobody watches the call, which should go on as written. */
export const PASS: unique symbol = Symbol('pass');

/** How calls come into a seam. */
export interface Entrance {
  /** The function of ours that the caller reached first. */
  entry: object;
  /** How many frames lie between it and the caller: one for a gate, which is inside the function. */
  ownFrames: number;
  callReal(receiver: unknown, args: unknown[]): unknown;
}

const MAX_CALLS = 1_000_000;
/** Taking a place costs more than all the rest of a call. */
const CALLS_WITH_PLACE = 16;

let callsSoFar = 0;
let isNotifying = false;
const answering: Seam[] = [];

export const callRealMethod: Answer = (invocation) => invocation.callRealMethod();

export const lastCallOrder = (): number => callsSoFar;

export const isAnswering = (seam: Seam): boolean => answering.length > 0 && answering.at(-1) === seam;

export function dispatch(seam: Seam, entrance: Entrance, receiver: unknown, args: unknown[]): unknown {
  if (isAnswering(seam)) return PASS;
  const scope = scopeOfCall(seam);
  let isWatched = false;
  let unstubbed: Unstubbed | undefined;
  let copy = seam.permanent?.snapshotArguments;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const watches = outer.watches.get(seam);
    for (let index = (watches?.length ?? 0) - 1; index >= 0; index--) {
      const watch = watches?.[index];
      if (!watch || !reaches(watch.target, receiver)) continue;
      isWatched = true;
      unstubbed ??= watch.unstubbed;
      copy ??= watch.snapshotArguments;
    }
  }
  if (!isWatched && (!seam.permanent || seam.quiet)) return PASS;

  const call = record(scope, seam, entrance, receiver, copy ? copy(args) : args);
  let value: unknown;
  try {
    notify(scope, call);
    const answer = chooseAnswer(scope, call, args, unstubbed ?? seam.permanent?.unstubbed);
    value = answer === callRealMethod ? entrance.callReal(receiver, args) : runAnswer(answer, call, args, entrance);
  } catch (error) {
    call.outcome = 'throw';
    call.value = error;
    value = asFailure(seam.flavour, error);
  }
  call.outcome = 'return';
  call.value = value;
  if (typeof value === 'object' && value !== null) followPromise(call, value);
  return value;
}

function record(scope: Scope, seam: Seam, entrance: Entrance, receiver: unknown, args: unknown[]): Call {
  if (scope.callCount >= MAX_CALLS) throw scope.fail(tooManyCalls(scope));
  let calls = scope.calls.get(seam);
  if (!calls) scope.calls.set(seam, (calls = []));
  const { ownFrames } = entrance;
  const place = calls.length < CALLS_WITH_PLACE ? capturePlace(entrance.entry, ownFrames + 2) : undefined;
  const order = ++callsSoFar;
  const call: Call = {
    seam,
    args,
    receiver,
    order,
    place,
    ownFrames,
    verified: false,
    outcome: 'incomplete',
    value: undefined,
    settled: undefined,
  };
  calls.push(call);
  scope.callCount++;
  return call;
}

function tooManyCalls(scope: Scope): Error {
  const [seam, calls] = [...scope.calls].reduce((most, entry) => (entry[1].length > most[1].length ? entry : most));
  return usageError(
    'LIMIT_EXCEEDED',
    `More than a million calls were recorded in one scope, ${calls.length} of them to ${seam.name}. ` +
      'Stop recording that target, or call clearInvocations(…) as the test goes.',
  );
}

function notify(scope: Scope, call: Call): void {
  // A listener that calls a mock would otherwise be told of that call, and so on without end.
  if (isNotifying) return;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    if (outer.listeners.length === 0) continue;
    isNotifying = true;
    try {
      for (const listener of outer.listeners) listener(call);
    } finally {
      isNotifying = false;
    }
  }
}

export const always = (value: unknown): Answer => Object.assign(() => value, { constant: { value } });

const giveDefault = always(undefined);

function chooseAnswer(scope: Scope, call: Call, args: unknown[], unstubbed: Unstubbed | undefined): Answer {
  let hasStubs = false;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const stubs = outer.stubs.get(call.seam);
    for (let index = (stubs?.length ?? 0) - 1; index >= 0; index--) {
      const stub = stubs?.[index];
      if (!stub || !reaches(stub.target, call.receiver) || isHidden(scope, stub)) continue;
      hasStubs = true;
      const captures = matchArguments(stub.wanted, args);
      if (captures instanceof Doubt) passOverOrRefuse(scope, call, stub, captures);
      if (!Array.isArray(captures)) continue;
      if (stub.sequence && stub.uses === 0) checkTurn(scope, stub, call);
      for (const capture of captures) capture();
      return stub.answers[Math.min(stub.uses++, stub.answers.length - 1)] as Answer;
    }
  }
  if (unstubbed === 'real' || (unstubbed === undefined && !hasStubs)) return callRealMethod;
  if (unstubbed === 'default') return giveDefault;
  if (typeof unstubbed === 'function') return unstubbed;
  const stubs = stubsOf(scope, call.seam).filter((stub) => reaches(stub.target, call.receiver));
  throw scope.fail(verificationError(describeMiss(call, stubs, unstubbed === 'throw')));
}

function checkTurn(scope: Scope, stub: Stub, call: Call): void {
  const awaited = stub.sequence?.find((other) => other.uses === 0 && !isHidden(scope, other));
  if (awaited && awaited !== stub) throw scope.fail(verificationError(describeOutOfTurn(call, awaited)));
}

function runAnswer(answer: Answer, { seam, receiver }: Call, args: unknown[], entrance: Entrance): unknown {
  if (answer.constant && !seam.makeDefault) return asResult(seam.flavour, answer.constant.value);
  return askAnswer(answer, seam, receiver, args, entrance);
}

function askAnswer(answer: Answer, seam: Seam, receiver: unknown, args: unknown[], entrance: Entrance): unknown {
  const invocation: Invocation = {
    name: seam.name,
    args,
    receiver,
    callRealMethod: (...newArgs) => {
      const outer = answering.splice(0);
      try {
        return entrance.callReal(receiver, newArgs.length > 0 ? newArgs : args);
      } finally {
        answering.push(...outer);
      }
    },
  };
  if (seam.realInsideAnswers) answering.push(seam);
  try {
    const value = answer(invocation);
    return asResult(seam.flavour, value === undefined && seam.makeDefault ? seam.makeDefault() : value);
  } finally {
    if (seam.realInsideAnswers) answering.pop();
  }
}

/** For the runner's `toHaveResolved` family. */
function followPromise(call: Call, value: object): void {
  try {
    if (Object.getPrototypeOf(value) !== Promise.prototype) return;
  } catch {
    return;
  }
  call.settled = { type: 'incomplete', value: undefined };
  Promise.prototype.then.call(
    value,
    (result: unknown) => (call.settled = { type: 'fulfilled', value: result }),
    (error: unknown) => (call.settled = { type: 'rejected', value: error }),
  );
}
