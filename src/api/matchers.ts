import { attempt, captors, holdCapture, withoutCaptures } from '../matching/captures.js';
import { Doubt, every, negate, some, under, type Match, type Reason } from '../matching/doubt.js';
import { compare, isRevoked } from '../matching/equality.js';
import { isMatcher, Matcher } from '../matching/matcher.js';
import { mockNames } from '../matching/mock-names.js';
import { beforeSnapshot } from '../matching/snapshots.js';
import { hasOnlyProperties, isEnumerable } from '../matching/state/entries.js';
import { flavourOf, isFunction, isObject, keyText, nameOf, textOf, tryRead } from '../reflection.js';
import { cannotTell } from '../report/doubts.js';
import { printValue, truncate } from '../report/print.js';
import { invalid, wrongArgument } from '../report/usage.js';
import { cuttingShort, misuseAmong } from './misuse.js';

type Test = (actual: unknown) => Match;

class OurMatcher extends Matcher {
  /** The runner's `expect` knows only yes and no, and `.not` would pass on a no. */
  asymmetricMatch(actual: unknown): boolean {
    const match = this.match(actual);
    if (match instanceof Doubt) throw cannotTell(`${printValue(actual)} matches ${this.toString()}`, match);
    return match;
  }

  override toString(): string {
    const print = this.name === 'any' ? nameOf : this.name === 'argThat' ? printPredicate : printValue;
    return `${this.name}(${this.given.map((part) => print(part as object)).join(', ')})`;
  }
}

function printPredicate(predicate: object): string {
  const text = textOf(predicate).replace(/\s+/g, ' ');
  return /\$ps|cov_|^function \w/.test(text) ? nameOf(predicate) : truncate(text, 80);
}

/** `names.map(eq)` passes an index and the array too. */
const isFromMap = ([, index, list]: unknown[]): boolean => typeof index === 'number' && Array.isArray(list);

/** Gives the function that makes a matcher. `testFor` throws if it is given something wrong. */
function maker(name: string, [least, most]: [number, number], testFor: (...given: unknown[]) => Test) {
  return (...args: unknown[]): Matcher => {
    const given = args.length > most && isFromMap(args) ? args.slice(0, most) : args;
    try {
      if (given.length < least) throw invalid(`${name} needs something to match with, but was given nothing.`);
      if (given.length > most)
        throw invalid(
          `${name} takes ${most ? 'one argument' : 'nothing'}, and would ignore the rest. To combine matchers, use and(…) or or(…).`,
        );
      const misuse = name !== 'same' && misuseAmong(given);
      if (misuse) throw invalid(misuse);
      return new OurMatcher(name, given, testFor(...given));
    } catch (error) {
      throw cuttingShort(error as Error);
    }
  };
}

const ofNothing = (name: string, test: Test): (() => Matcher) => maker(name, [0, 0], () => test);
const ofOne = (name: string, testFor: (given: unknown) => Test): ((given: unknown) => Matcher) =>
  maker(name, [1, 1], testFor);

const PRIMITIVES = new Set(['String', 'Number', 'Boolean', 'BigInt', 'Symbol', 'Function']);

function isOfType(actual: unknown, type: object): boolean {
  if (actual == null || isRevoked(actual)) return false;
  const name = nameOf(type);
  // By name, because under Jest a built-in's instances may come from another realm.
  if ((globalThis as Record<string, unknown>)[name] === type) {
    if (PRIMITIVES.has(name) && typeof actual === name.toLowerCase()) return true;
    if (name === 'Object') return typeof actual === 'object';
    if (isObject(actual) && Object.prototype.toString.call(actual) === `[object ${name}]`) return true;
  }
  return actual instanceof (type as () => void);
}

export const any = maker('any', [0, 1], (...given) => {
  const [type] = given;
  if (given.length === 0) return () => true;
  if (!isFunction(type) || tryRead(() => [{} instanceof type]) === undefined)
    throw wrongArgument('any', 'a class or nothing', type);
  return (actual) => isOfType(beforeSnapshot(actual), type);
});

export const anyString = ofNothing('anyString', (actual) => typeof actual === 'string');
export const anyNumber = ofNothing('anyNumber', (actual) => typeof actual === 'number');
export const anyBoolean = ofNothing('anyBoolean', (actual) => typeof actual === 'boolean');
export const anyFunction = ofNothing('anyFunction', isFunction);
export const anyArgs = ofNothing('anyArgs', () => true);

export const eq = ofOne('eq', (wanted) => (actual) => compare(wanted, actual));

export const same = ofOne('same', (wanted) => {
  if (isMatcher(wanted)) throw wrongArgument('same', 'the very value that is wanted, not a matcher', wanted);
  return (actual) => Object.is(beforeSnapshot(wanted), beforeSnapshot(actual));
});

const gave = (what: string): Reason => ({
  problem: `was given to an argThat whose predicate gave ${what}, which is neither yes nor no`,
  remedy: 'Have the predicate give true or false at once. For what must be awaited, take the argument with a captor.',
});

export const argThat = ofOne('argThat', (predicate) => {
  if (!isFunction(predicate)) throw wrongArgument('argThat', 'a function', predicate);
  if (flavourOf(predicate) !== 'plain')
    throw invalid('argThat needs a predicate that answers at once. An async one would match everything.');
  return (actual) => {
    const answer = predicate(actual);
    if (isMatcher(answer)) return new Doubt(gave('a matcher'), undefined);
    if (!isObject(answer) || !isFunction((answer as Partial<Promise<unknown>>).then)) return !!answer;
    // Its rejection would report the same mistake again.
    tryRead(() => Promise.prototype.then.call(answer, undefined, () => {}));
    return new Doubt(gave('a promise'), undefined);
  };
});

export const objectContaining = ofOne('objectContaining', (part) => {
  if (!isObject(part) || isFunction(part) || mockNames.has(part) || isMatcher(part))
    throw wrongArgument('objectContaining', 'an object of the properties that are wanted', part);
  // No two errors have the same stack.
  const keys = Reflect.ownKeys(part).filter((key) => key !== 'stack' || isEnumerable(part, key));
  if (!hasOnlyProperties(part) || keys.every((key) => key === 'length' && Array.isArray(part))) {
    throw invalid(
      `objectContaining compares properties, and ${printValue(part)} has none, or keeps its state elsewhere. Give it a ` +
        'plain object of those that matter. Or write the value by itself to compare all of it, or any(Object) to compare none.',
    );
  }
  return (actual) =>
    isObject(actual) &&
    !isRevoked(actual) &&
    every(keys, (key) => under(`.${keyText(key)}`, compare(Reflect.get(part, key), Reflect.get(actual, key))));
});

export const contains = ofOne('contains', (part) => (actual) => {
  if (typeof actual === 'string') return typeof part === 'string' && actual.includes(part);
  if (!isOfType(beforeSnapshot(actual), Array) && !isOfType(beforeSnapshot(actual), Set)) return false;
  return under(
    '[…]',
    some(actual as Iterable<unknown>, (item) => attempt(() => compare(part, item))),
  );
});

const stringMatcher = (name: 'startsWith' | 'endsWith'): ((text: unknown) => Matcher) =>
  ofOne(name, (text) => {
    if (typeof text !== 'string') throw wrongArgument(name, 'a string', text);
    return (actual) => typeof actual === 'string' && actual[name](text);
  });

export const startsWith = stringMatcher('startsWith');
export const endsWith = stringMatcher('endsWith');

export const matches = ofOne('matches', (pattern) => {
  const isPattern = typeof pattern === 'string' ? tryRead(() => new RegExp(pattern)) : isOfType(pattern, RegExp);
  if (!isPattern) throw wrongArgument('matches', 'a regular expression', pattern);
  // `search` ignores `lastIndex`, which would make a global pattern match only every other time.
  return (actual) => typeof actual === 'string' && actual.search(pattern as RegExp) >= 0;
});

function orderOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  return typeof value === 'string' ? 'string' : isOfType(value, Date) ? 'date' : undefined;
}

const comparison = (name: string, test: (actual: number, bound: number) => boolean): ((bound: unknown) => Matcher) =>
  ofOne(name, (bound) => {
    const order = orderOf(bound);
    if (!order || (order !== 'string' && Number.isNaN(Number(bound))))
      throw wrongArgument(name, 'a number, a string or a date', bound);
    return (actual) => orderOf(actual) === order && test(actual as number, bound as number);
  });

export const gt = comparison('gt', (actual, bound) => actual > bound);
export const geq = comparison('geq', (actual, bound) => actual >= bound);
export const lt = comparison('lt', (actual, bound) => actual < bound);
export const leq = comparison('leq', (actual, bound) => actual <= bound);

export const nullable = ofOne('nullable', (wanted) => (actual) => actual == null || compare(wanted, actual));

export const not = ofOne('not', (unwanted) => (actual) => negate(withoutCaptures(() => compare(unwanted, actual))));

export const and = maker(
  'and',
  [1, Infinity],
  (...all) =>
    (actual) =>
      every(all, (wanted) => compare(wanted, actual)),
);

export const or = maker(
  'or',
  [1, Infinity],
  (...alternatives) =>
    (actual) =>
      some(alternatives, (wanted) => attempt(() => compare(wanted, actual))),
);

export function captor(): { capture(): Matcher; readonly value: unknown; readonly values: unknown[] } {
  const values: unknown[] = [];
  const made = {
    capture: ofNothing('capture', (actual) => (holdCapture(() => values.push(actual)), true)),
    values,
    get value() {
      if (values.length > 0) return values.at(-1);
      throw cuttingShort(
        invalid(
          'This captor has captured nothing. Pass captor.capture() to a stub or a verification that matches first.',
        ),
      );
    },
  };
  captors.add(made);
  return made;
}
