import { flavourOf, isFunction, isObject, nameOf, textOf } from '../reflection.js';
import { printValue, truncate } from '../report/print.js';
import { invalid, wrongArgument } from '../report/usage.js';
import { isEqual, isRevoked } from '../matching/equality.js';
import { captors, holdCapture, Matcher, withCaptures } from '../matching/matcher.js';

function matcher(name: string, args: unknown[], test: (actual: unknown) => unknown): Matcher {
  return new Matcher(() => `${name}(${args.map(printValue).join(', ')})`, test);
}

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

export function any(...args: unknown[]): Matcher {
  const [type] = args;
  if (args.length === 0) return matcher('any', [], () => true);
  if (!isFunction(type)) throw wrongArgument('any', 'a class or nothing', type);
  return new Matcher(
    () => `any(${nameOf(type)})`,
    (actual) => isOfType(actual, type),
  );
}

export const anyString = (): Matcher => matcher('anyString', [], (actual) => typeof actual === 'string');
export const anyNumber = (): Matcher => matcher('anyNumber', [], (actual) => typeof actual === 'number');
export const anyBoolean = (): Matcher => matcher('anyBoolean', [], (actual) => typeof actual === 'boolean');
export const anyFunction = (): Matcher => matcher('anyFunction', [], isFunction);

export const anyArgs = (): Matcher =>
  new Matcher(
    () => 'anyArgs()',
    () => true,
    true,
  );

export const eq = (wanted: unknown): Matcher => matcher('eq', [wanted], (actual) => isEqual(wanted, actual));
export const same = (wanted: unknown): Matcher => matcher('same', [wanted], (actual) => Object.is(wanted, actual));

export function argThat(predicate: unknown): Matcher {
  if (!isFunction(predicate)) throw wrongArgument('argThat', 'a function', predicate);
  if (flavourOf(predicate) !== 'plain')
    throw invalid('argThat needs a predicate that answers at once. An async one would match everything.');
  const describe = (): string => {
    const text = textOf(predicate).replace(/\s+/g, ' ');
    return `argThat(${/\$ps|cov_|^function \w/.test(text) ? nameOf(predicate) : truncate(text, 80)})`;
  };
  return new Matcher(describe, predicate);
}

export function objectContaining(part: unknown): Matcher {
  if (!isObject(part)) throw wrongArgument('objectContaining', 'an object', part);
  const hasPart = (actual: object): boolean =>
    Reflect.ownKeys(part).every((key) => isEqual(Reflect.get(part, key), Reflect.get(actual, key)));
  return matcher('objectContaining', [part], (actual) => isObject(actual) && !isRevoked(actual) && hasPart(actual));
}

/** Tries one alternative, keeping its captures only if it matches. */
function attempt(wanted: unknown, actual: unknown): boolean {
  const captures = withCaptures(() => isEqual(wanted, actual));
  captures?.forEach(holdCapture);
  return !!captures;
}

export function contains(part: unknown): Matcher {
  return matcher('contains', [part], (actual) => {
    if (typeof actual === 'string') return typeof part === 'string' && actual.includes(part);
    if (isRevoked(actual)) return false;
    const isCollection = Array.isArray(actual) || Object.prototype.toString.call(actual) === '[object Set]';
    return isCollection && [...(actual as Iterable<unknown>)].some((item) => attempt(part, item));
  });
}

function stringMatcher(name: 'startsWith' | 'endsWith', text: unknown): Matcher {
  if (typeof text !== 'string') throw wrongArgument(name, 'a string', text);
  return matcher(name, [text], (actual) => typeof actual === 'string' && actual[name](text));
}

export const startsWith = (text: unknown): Matcher => stringMatcher('startsWith', text);
export const endsWith = (text: unknown): Matcher => stringMatcher('endsWith', text);

export function matches(pattern: unknown): Matcher {
  if (typeof pattern !== 'string' && !isOfType(pattern, RegExp))
    throw wrongArgument('matches', 'a regular expression', pattern);
  // `search` ignores `lastIndex`, which would make a global pattern match only every other time.
  return matcher('matches', [pattern], (actual) => typeof actual === 'string' && actual.search(pattern as RegExp) >= 0);
}

function orderOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  return typeof value === 'string' ? 'string' : isOfType(value, Date) ? 'date' : undefined;
}

function comparison(name: string, test: (actual: number, bound: number) => boolean): (bound: unknown) => Matcher {
  return (bound) => {
    const order = orderOf(bound);
    if (!order) throw wrongArgument(name, 'a number, a string or a date', bound);
    return matcher(name, [bound], (actual) => orderOf(actual) === order && test(actual as number, bound as number));
  };
}

export const gt = comparison('gt', (actual, bound) => actual > bound);
export const geq = comparison('geq', (actual, bound) => actual >= bound);
export const lt = comparison('lt', (actual, bound) => actual < bound);
export const leq = comparison('leq', (actual, bound) => actual <= bound);

export const nullable = (wanted: unknown): Matcher =>
  matcher('nullable', [wanted], (actual) => actual == null || isEqual(wanted, actual));

export const not = (unwanted: unknown): Matcher =>
  matcher('not', [unwanted], (actual) => !withCaptures(() => isEqual(unwanted, actual)));

export function and(...all: unknown[]): Matcher {
  if (all.length === 0) throw invalid('and needs at least one matcher.');
  return matcher('and', all, (actual) => all.every((wanted) => isEqual(wanted, actual)));
}

export function or(...alternatives: unknown[]): Matcher {
  if (alternatives.length === 0) throw invalid('or needs at least one matcher.');
  return matcher('or', alternatives, (actual) => alternatives.some((wanted) => attempt(wanted, actual)));
}

export function captor(): { capture(): Matcher; readonly value: unknown; readonly values: unknown[] } {
  const values: unknown[] = [];
  const made = {
    capture: () => matcher('capture', [], (actual) => (holdCapture(() => values.push(actual)), true)),
    values,
    get value() {
      if (values.length > 0) return values.at(-1);
      throw invalid(
        'This captor has captured nothing. Pass captor.capture() to a stub or a verification that matches first.',
      );
    },
  };
  captors.add(made);
  return made;
}
