// Judges the recorded calls of one target against what is wanted.
import { matchArguments, type Wanted } from '../../matching/arguments.js';
import type { Captures } from '../../matching/matcher.js';
import { describeCalls, listCalls, paragraphs, plural, signature } from '../../report/calls.js';
import { describePlace } from '../../report/places.js';
import type { Call, Target } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { callsOf, watchesOf } from '../../table/watches.js';
import { recordedTargets } from '../../targets/members.js';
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
  describe(): string;
}

export type Judge = (check: Check) => Verdict;

/** Gives the calls that match, and the function that accepts some of them as verified. */
export function matchesAmong(calls: Call[], wanted: Wanted): [matches: Call[], accept: (chosen: Call[]) => void] {
  const held = new Map<Call, Captures>();
  const isMatch = (call: Call): boolean => {
    const captures = matchArguments(wanted, call.args);
    if (captures?.length) held.set(call, captures);
    return !!captures;
  };
  const accept = (chosen: Call[]): void => {
    for (const call of chosen) {
      call.verified = true;
      if (held.size > 0) held.get(call)?.forEach((capture) => capture());
    }
  };
  return [wanted ? calls.filter(isMatch) : calls, accept];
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
  const [matches, accept] = matchesAmong(calls, check.wanted);
  const countHolds = check.mode.accepts(matches.length);
  const all = countHolds && check.mode.kind === 'only' ? callsBeside(check) : undefined;
  return {
    holds: countHolds && (!all || all.length === 1),
    accept: () => accept(matches),
    describe: () =>
      all
        ? paragraphs(
            `${signature(check.target.name, check.wanted)} was wanted as the only call, but there were ${all.length}.`,
            listCalls(all),
          )
        : describeCount(check, calls, matches),
  };
};
