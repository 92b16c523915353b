import { isEqual } from './equality.js';
import { isRestMatcher, withCaptures, type Captures } from './matcher.js';

/** Values and matchers, or `undefined` for any arguments. */
export type Wanted = readonly unknown[] | undefined;

const NO_CAPTURES: Captures = [];

/** The positions at which the arguments differ. A missing argument is `undefined`. */
export function mismatches(wanted: readonly unknown[], actual: readonly unknown[], firstOnly = false): number[] {
  const found: number[] = [];
  const length = isRestMatcher(wanted.at(-1)) ? wanted.length - 1 : Math.max(wanted.length, actual.length);
  for (let index = 0; index < length && !(firstOnly && found.length > 0); index++) {
    if (!isEqual(wanted[index], actual[index])) found.push(index);
  }
  return found;
}

/** Gives what the captors would keep, or `undefined` if the arguments do not match. */
export function matchArguments(wanted: Wanted, actual: readonly unknown[]): Captures | undefined {
  return wanted ? withCaptures(() => mismatches(wanted, actual, true).length === 0) : NO_CAPTURES;
}
