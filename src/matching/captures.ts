import type { Doubt, Match } from './doubt.js';

export const captors = new WeakSet<object>();

/** What captors would keep, held back until the call has matched as a whole. */
export type Captures = (() => void)[];

let held: Captures | undefined;

export function holdCapture(commit: () => void): void {
  if (held) held.push(commit);
  else commit();
}

/** Gives the captures that were held while `test` ran, if it matched. */
export function withCaptures(test: () => Match): Captures | Doubt | false {
  const outer = held;
  const captures: Captures = (held = []);
  try {
    const match = test();
    return match === true ? captures : match;
  } finally {
    held = outer;
  }
}

/** Tries one alternative, and keeps its captures only if it matches. */
export function attempt(test: () => Match): Match {
  const outcome = withCaptures(test);
  if (!Array.isArray(outcome)) return outcome;
  outcome.forEach(holdCapture);
  return true;
}

export function withoutCaptures(test: () => Match): Match {
  const outcome = withCaptures(test);
  return Array.isArray(outcome) || outcome;
}
