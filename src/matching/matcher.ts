import { isObject, tryRead } from '../reflection.js';
import { doubtsOfErrors, type Match } from './doubt.js';
import { mockNames } from './mock-names.js';

/** The protocol that Jest, Vitest and we share. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): boolean;
}

export abstract class Matcher implements AsymmetricMatcher {
  /** Makes the runners' printers ask for `toAsymmetricMatcher`. */
  readonly $$typeof = Symbol.for('jest.asymmetricMatcher');

  constructor(
    /** The name of the function that made it. */
    readonly name: string,
    /** What that function was given. */
    readonly given: readonly unknown[],
    readonly match: (actual: unknown) => Match,
  ) {}

  abstract asymmetricMatch(actual: unknown): boolean;

  toAsymmetricMatcher(): string {
    return this.toString();
  }
}

export const isOurMatcher = (value: unknown): value is Matcher => tryRead(() => value instanceof Matcher) === true;

/** As a remote client does, or another library's mock. */
export const answersToEveryName = (value: object): boolean =>
  tryRead(() => Reflect.get(value, 'powerseamAsksForNoSuchName')) !== undefined;

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  if (!isObject(value) || mockNames.has(value)) return false;
  const method = tryRead(() => (value as Partial<AsymmetricMatcher>).asymmetricMatch);
  return typeof method === 'function' && !answersToEveryName(value);
}

/** It stands for all the remaining arguments. */
export const isRestMatcher = (value: unknown): boolean =>
  typeof value === 'object' && isOurMatcher(value) && value.name === 'anyArgs';

export function ask(matcher: AsymmetricMatcher, actual: unknown): Match {
  try {
    return matcher instanceof Matcher ? matcher.match(actual) : !!matcher.asymmetricMatch(actual);
  } catch (error) {
    const doubt = doubtsOfErrors.get(error as object);
    if (doubt) return doubt;
    throw error;
  }
}
