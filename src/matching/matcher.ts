import { isObject, tryRead } from '../reflection.js';
import { mockNames } from './mock-names.js';

/** The protocol that Jest, Vitest and we share. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): boolean;
}

export class Matcher implements AsymmetricMatcher {
  /** Makes the runners' printers ask for `toAsymmetricMatcher`. */
  readonly $$typeof = Symbol.for('jest.asymmetricMatcher');

  constructor(
    private readonly describe: () => string,
    private readonly test: (actual: unknown) => unknown,
    /** Stands for all the remaining arguments. */
    readonly takesRest = false,
  ) {}

  asymmetricMatch(actual: unknown): boolean {
    return !!this.test(actual);
  }

  toAsymmetricMatcher(): string {
    return this.describe();
  }

  toString(): string {
    return this.describe();
  }
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  if (!isObject(value) || mockNames.has(value)) return false;
  return typeof tryRead(() => (value as Partial<AsymmetricMatcher>).asymmetricMatch) === 'function';
}

export const isRestMatcher = (value: unknown): boolean =>
  isMatcher(value) && value instanceof Matcher && value.takesRest;

export const captors = new WeakSet<object>();

/** What captors would keep, held back until the call has matched as a whole. */
export type Captures = (() => void)[];

let held: Captures | undefined;

export function holdCapture(commit: () => void): void {
  if (held) held.push(commit);
  else commit();
}

/** Gives the captures that were held while `test` ran, or `undefined` if it failed. */
export function withCaptures(test: () => boolean): Captures | undefined {
  const outer = held;
  const captures: Captures = (held = []);
  try {
    return test() ? captures : undefined;
  } finally {
    held = outer;
  }
}
