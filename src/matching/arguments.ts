import { isObject } from '../reflection.js';
import { withCaptures, type Captures } from './captures.js';
import { every, under, type Doubt } from './doubt.js';
import { compare, isSamePrimitive } from './equality.js';
import { isRestMatcher } from './matcher.js';

/** Values and matchers, or `undefined` for any arguments. */
export type Wanted = readonly unknown[] | undefined;

const NO_CAPTURES: Captures = [];

/** The positions that are compared. A missing argument is `undefined`. */
export function positionsOf(wanted: readonly unknown[], actual: readonly unknown[]): number[] {
  const length = isRestMatcher(wanted.at(-1)) ? wanted.length - 1 : Math.max(wanted.length, actual.length);
  const positions: number[] = [];
  for (let index = 0; index < length; index++) positions.push(index);
  return positions;
}

/** Gives what the captors would keep, if the arguments match. */
export function matchArguments(wanted: Wanted, actual: readonly unknown[]): Captures | Doubt | false {
  if (!wanted) return NO_CAPTURES;
  // Each stubbed call comes this way, and most are decided by primitives with nothing allocated.
  for (let index = 0; index < wanted.length || index < actual.length; index++) {
    if (isObject(wanted[index])) return matchInDepth(wanted, actual);
    if (!isSamePrimitive(wanted[index], actual[index])) return false;
  }
  return NO_CAPTURES;
}

const matchInDepth = (wanted: readonly unknown[], actual: readonly unknown[]): Captures | Doubt | false =>
  withCaptures(() =>
    every(positionsOf(wanted, actual), (index) => {
      const match = compare(wanted[index], actual[index]);
      return typeof match === 'boolean' ? match : under(`argument ${index + 1}`, match);
    }),
  );
