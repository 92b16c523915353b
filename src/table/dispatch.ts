// The path of one intercepted call: find who watches it, record it, and answer it.
import { matchArguments } from '../matching/arguments.js';
import { Doubt } from '../matching/doubt.js';
import { getOrAdd } from '../reflection.js';
import { describeMiss, describeOutOfTurn } from '../report/calls.js';
import { capturePlace } from '../report/places.js';
import { usageError, verificationError } from '../report/raise.js';
import { answering, lenderTo, scopeOfCall } from './current.js';
import { passOverOrRefuse } from './doubts.js';
import { asFailure, asResult } from './flavours.js';
import type { Answer, Call, Invocation, Origin, Seam, Stub, Unstubbed } from './model.js';
import { followPromise } from './promises.js';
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
  callReal(receiver: unknown, args: unknown[], origin: Origin): unknown;
  /** Whether the real code can be reached only by letting the call go on, so that its result will not be known. */
  mustFallThrough?(origin: Origin): boolean;
  /** Whether a call that is made while one of the seam's answers runs is that answer's own. By default it is. */
  isAnswersOwn?(answeredArgs: unknown[]): boolean;
}

const MAX_CALLS = 1_000_000;
/** Taking a place costs more than all the rest of a call. */
const CALLS_WITH_PLACE = 16;

let callsSoFar = 0;
let isNotifying = false;

export const callRealMethod: Answer = (invocation) => invocation.callRealMethod();

export const lastCallOrder = (): number => callsSoFar;

export const isAnswering = (seam: Seam): boolean => answering.length > 0 && answering.at(-1)?.seam === seam;

/** The function that calls an answer, by which a stack shows where the answer begins. */
export const ANSWER_FRAME = askAnswer.name;

export function dispatch(
  seam: Seam,
  entrance: Entrance,
  receiver: unknown,
  args: unknown[],
  origin: Origin = { receiver },
): unknown {
  if (seam.realInsideAnswers && isAnswering(seam) && (entrance.isAnswersOwn?.(answering.at(-1)?.args ?? []) ?? true))
    return PASS;
  const scope = scopeOfCall(seam);
  let isWatched = false;
  let unstubbed: Unstubbed | undefined;
  let copy = seam.permanent?.snapshotArguments;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const watches = outer.watches.get(seam);
    for (let index = (watches?.length ?? 0) - 1; index >= 0; index--) {
      const watch = watches?.[index];
      if (!watch || !reaches(watch.target, origin)) continue;
      isWatched = true;
      unstubbed ??= watch.unstubbed;
      copy ??= watch.snapshotArguments;
    }
  }
  if (!isWatched && (!seam.permanent || seam.quiet)) return PASS;

  const call = record(scope, seam, entrance, origin, copy ? copy(args) : args);
  let value: unknown;
  let answer: Answer | undefined;
  try {
    notify(scope, call);
    answer = chooseAnswer(scope, call, args, unstubbed ?? seam.permanent?.unstubbed);
    if (answer === callRealMethod && entrance.mustFallThrough?.(origin)) return PASS;
    value =
      answer === callRealMethod
        ? entrance.callReal(receiver, args, origin)
        : runAnswer(answer, seam, origin, args, entrance);
  } catch (error) {
    call.outcome = 'throw';
    call.value = error;
    value = asFailure(seam.flavour, error);
  }
  call.outcome = 'return';
  call.value = value;
  return typeof value === 'object' && value !== null ? followPromise(call, value, !!answer?.constant) : value;
}

function record(scope: Scope, seam: Seam, entrance: Entrance, origin: Origin, args: unknown[]): Call {
  if (scope.callCount >= MAX_CALLS) throw scope.fail(tooManyCalls(scope));
  let calls = scope.calls.get(seam);
  if (!calls) scope.calls.set(seam, (calls = []));
  const { ownFrames } = entrance;
  const place = calls.length < CALLS_WITH_PLACE ? capturePlace(entrance.entry, ownFrames + 2) : undefined;
  const order = ++callsSoFar;
  const call: Call = {
    seam,
    args,
    receiver: origin.receiver,
    closure: origin.closure,
    route: origin.route,
    isMethodCall: origin.isMethodCall,
    isLent: origin.isLent,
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
  const lender = lenderTo(scope);
  if (lender?.lineage.some((outer) => outer.watches.has(seam)) || (lender && seam.permanent)) {
    getOrAdd(lender.calls, seam, () => []).push(call);
    lender.callCount++;
  }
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
      if (!stub || !reaches(stub.target, call) || isHidden(scope, stub)) continue;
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
  const stubs = stubsOf(scope, call.seam).filter((stub) => reaches(stub.target, call));
  throw scope.fail(verificationError(describeMiss(call, stubs, unstubbed === 'throw')));
}

function checkTurn(scope: Scope, stub: Stub, call: Call): void {
  const awaited = stub.sequence?.find((other) => other.uses === 0 && !isHidden(scope, other));
  if (awaited && awaited !== stub) throw scope.fail(verificationError(describeOutOfTurn(call, awaited)));
}

function runAnswer(answer: Answer, seam: Seam, origin: Origin, args: unknown[], entrance: Entrance): unknown {
  if (answer.constant && !seam.makeDefault) return asResult(seam.flavour, answer.constant.value);
  return askAnswer(answer, seam, origin, args, entrance);
}

function askAnswer(answer: Answer, seam: Seam, origin: Origin, args: unknown[], entrance: Entrance): unknown {
  const { receiver } = origin;
  const invocation: Invocation = {
    name: seam.name,
    args,
    receiver,
    callRealMethod: (...newArgs) => {
      const outer = answering.splice(0);
      try {
        return entrance.callReal(receiver, newArgs.length > 0 ? newArgs : args, origin);
      } finally {
        answering.push(...outer);
      }
    },
  };
  answering.push({ seam, args });
  try {
    const value = answer(invocation);
    return asResult(seam.flavour, value === undefined && seam.makeDefault ? seam.makeDefault() : value);
  } finally {
    answering.pop();
  }
}
