// Judges the recorded calls of one target against what is wanted.
import { matchArguments, type Wanted } from '../../matching/arguments.js';
import type { Captures } from '../../matching/captures.js';
import { Doubt } from '../../matching/doubt.js';
import {
  describeCalls,
  listCalls,
  nameOfCall,
  paragraphs,
  placeOfCall,
  plural,
  signature,
} from '../../report/calls.js';
import { cannotTell } from '../../report/doubts.js';
import { describePlace, type Place } from '../../report/places.js';
import { verificationError } from '../../report/raise.js';
import type { Call, Target } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { callsOf, watchesOf } from '../../table/watches.js';
import { recordedTargets } from '../../targets/recorded.js';
import type { Mode } from './modes.js';

export interface Check {
  scope: Scope;
  target: Target;
  wanted: Wanted;
  mode: Mode;
}

export interface Verdict {
  holds: boolean;
  /** Marks the matching calls as verified, and lets captors keep their values. */
  accept(): void;
  /** The error for a check that does not hold, or of which that cannot be told. */
  failure(place?: Place): Error;
}

export type Judge = (check: Check) => Verdict;

export interface Matching {
  matches: Call[];
  /** The calls of which it cannot be told whether they match. */
  doubts: Map<Call, Doubt>;
  /** Marks some of the matches as verified. */
  accept(chosen: Call[]): void;
}

export function matchAmong(calls: Call[], wanted: Wanted): Matching {
  const held = new Map<Call, Captures>();
  const doubts = new Map<Call, Doubt>();
  const isMatch = (call: Call): boolean => {
    const match = matchArguments(wanted, call.args);
    if (match instanceof Doubt) doubts.set(call, match);
    else if (match && match.length > 0) held.set(call, match);
    return Array.isArray(match);
  };
  const matches = wanted ? calls.filter(isMatch) : calls;
  // The very promise or stream that is wanted was passed, so the test has hold of it and does not mean the others.
  if (matches.length > 0) for (const [call, doubt] of doubts) if (doubt.reason.isLive) doubts.delete(call);
  const accept = (chosen: Call[]): void => {
    for (const call of chosen) {
      call.verified = true;
      if (held.size > 0) held.get(call)?.forEach((capture) => capture());
    }
  };
  return { matches, doubts, accept };
}

export function undecided([call, doubt]: [Call, Doubt]): Verdict {
  const question = (): string => {
    const where = placeOfCall(call);
    return `${signature(nameOfCall(call), call.args)}${where && ` at ${where}`} is the call that is wanted`;
  };
  return { holds: false, accept() {}, failure: (place) => cannotTell(question(), doubt, place) };
}

export const callsOfAll = (scope: Scope, targets: Target[]): Call[] =>
  [...new Set(targets.flatMap((target) => callsOf(scope, target)))].sort((a, b) => a.order - b.order);

function callsBeside({ scope, target }: Check): Call[] {
  return callsOfAll(scope, [target, ...(target.owner ? recordedTargets(scope, target.owner) : [])]);
}

export function describeWish({ target, wanted, mode }: Check): string {
  const { timing } = mode;
  const within = timing ? ` ${timing.kind === 'after' ? 'after' : 'within'} ${timing.milliseconds} ms` : '';
  return `${signature(target.name, wanted)} was ${mode.isNever ? 'never wanted' : `wanted ${mode.toString()}`}${within}`;
}

export function describeCount(check: Check, calls: Call[], matches: Call[]): string {
  const { target, wanted, mode } = check;
  if (calls.length === 0) {
    const others = callsBeside(check);
    const since = describePlace(watchesOf(check.scope, target.seam).at(-1)?.place);
    return paragraphs(
      `${describeWish(check)}, but was never called.`,
      since && `It has been recorded only since ${since}.`,
      others.length > 0 && `Other calls to its owner:\n${listCalls(others)}`,
    );
  }
  const thatWay = wanted && matches.length < calls.length ? ' that way' : '';
  const outcome = matches.length === 0 ? 'was never called' : `was called ${plural(matches.length, 'time')}`;
  const headline = `${describeWish(check)}, but ${outcome}${thatWay}.`;
  if (matches.length > mode.count) return paragraphs(headline, describeCalls(target.name, matches));
  const matched = new Set(matches);
  return paragraphs(headline, describeCalls(target.name, calls, thatWay ? wanted : undefined, matched));
}

export const judgeCount: Judge = (check) => {
  const calls = callsOf(check.scope, check.target);
  const { matches, doubts, accept } = matchAmong(calls, check.wanted);
  const countHolds = check.mode.accepts(matches.length);
  const [doubted] = doubts;
  const turnsOnDoubt = [...doubts].some((_, index) => check.mode.accepts(matches.length + index + 1) !== countHolds);
  if (doubted && turnsOnDoubt) return undecided(doubted);
  const all = countHolds && check.mode.kind === 'only' ? callsBeside(check) : undefined;
  return {
    holds: countHolds && (!all || all.length === 1),
    accept: () => accept(matches),
    failure: (place) =>
      verificationError(
        all
          ? paragraphs(
              `${signature(check.target.name, check.wanted)} was wanted as the only call, but there were ${all.length}.`,
              listCalls(all),
            )
          : describeCount(check, calls, matches),
        place,
      ),
  };
};
