import { listCalls, nameOfCall, paragraphs, placeOfCall, plural, signature } from '../../report/calls.js';
import { verificationError } from '../../report/raise.js';
import { invalid } from '../../report/usage.js';
import type { Call, Target } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { callsOf, covers } from '../../table/watches.js';
import { recordedPrivates, recordedTargets } from '../../targets/recorded.js';
import { asOwners } from './interactions.js';
import { callsOfAll, describeCount, describeWish, matchAmong, undecided, type Check, type Judge } from './judge.js';
import { verifiers, type Verifiers } from './verify.js';

/** The matches that a check takes, out of those past the cursor. `later` holds every call past it. */
function taken({ mode }: Check, matches: Call[], later: Call[]): Call[] {
  if (mode.kind === 'calls') return matches.slice(0, mode.count);
  if (mode.kind !== 'times' || matches.length === 0) return matches;
  const start = later.indexOf(matches[0] as Call);
  const broken = matches.findIndex((call, index) => later[start + index] !== call);
  const run = broken < 0 ? matches : matches.slice(0, broken);
  return run.length === mode.count ? run : matches;
}

export function inOrder(...given: unknown[]): Verifiers {
  const owners = asOwners('inOrder', given);
  let cursor: Call | undefined;

  const targetsIn = (scope: Scope, checked: Target): Target[] => {
    const [open, hidden] = [recordedTargets, recordedPrivates].map((find) =>
      owners.flatMap((owner) => find(scope, owner)),
    ) as [Target[], Target[]];
    if (
      [...open, ...hidden].some(
        (target) => target.seam === checked.seam && (!checked.within || covers(target, checked)),
      )
    )
      return [...open, checked];
    throw invalid(
      `${checked.name} is not among the targets that this inOrder was given. Add it, or its owner, to inOrder(…).`,
    );
  };

  const judge: Judge = (check) => {
    const { scope, target, wanted, mode } = check;
    if (mode.kind === 'only')
      throw invalid('only() does not work with inOrder. Use verifyNoMoreInteractions after the ordered checks.');
    const all = callsOfAll(scope, targetsIn(scope, target));
    const isLater = (call: Call): boolean => call.order > (cursor?.order ?? 0);
    const calls = callsOf(scope, target);
    const { matches: everyMatch, doubts, accept } = matchAmong(calls, wanted);
    const take = (candidates: Call[]): Call[] => taken(check, candidates.filter(isLater), all.filter(isLater));
    const matches = take(everyMatch);
    // A call in doubt could change the count, or where the next check starts.
    const doubted = [...doubts].find(([call]) => isLater(call));
    if (
      doubted &&
      take([...everyMatch, ...doubts.keys()].sort((a, b) => a.order - b.order)).some((call) => doubts.has(call))
    )
      return undecided(doubted);

    const describe = (): string => {
      if (!cursor || everyMatch.length === 0) return describeCount(check, calls, everyMatch);
      const place = placeOfCall(cursor);
      const previous = `${signature(nameOfCall(cursor), cursor.args)}${place && ` at ${place}`}`;
      const outcome =
        matches.length === 0 ? 'was called only before it' : `was called ${plural(matches.length, 'time')} after it`;
      return paragraphs(
        `${describeWish(check)} after ${previous}, but ${outcome}.`,
        `Calls, in order:\n${listCalls(all, all.indexOf(cursor), 'verified last')}`,
      );
    };
    return {
      holds: mode.accepts(matches.length),
      accept() {
        accept(matches);
        cursor = matches.at(-1) ?? cursor;
      },
      failure: (place) => verificationError(describe(), place),
    };
  };
  return verifiers(judge);
}
