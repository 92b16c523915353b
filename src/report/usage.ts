// The usage errors that many verbs share.
import { distance } from 'fastest-levenshtein';
import { host } from '../host.js';
import { hasModules } from '../modules/registry.js';
import { isPlainObject, keyText, type Key } from '../reflection.js';
import type { UsageError } from './errors.js';
import { printValue } from './print.js';
import { usageError } from './raise.js';
import { runnerInUse, setUpFor } from './runners.js';

export const invalid = (message: string): UsageError => usageError('INVALID_ARGUMENT', message);

export const wrongArgument = (verb: string, wanted: string, given: unknown): UsageError =>
  invalid(`${verb} needs ${wanted}, but was given ${printValue(given)}.`);

/** A sentence that names the nearest of the known names, or else lists them. */
export function suggest(name: string, known: readonly string[]): string {
  const names = [...new Set(known)];
  const costs = names.map((candidate) => distance(name.toLowerCase(), candidate.toLowerCase()));
  const best = Math.min(...costs.slice(0, 50_000));
  if (best <= Math.max(2, name.length / 2)) return `Did you mean '${names[costs.indexOf(best)]}'?`;
  if (names.length === 0) return 'It has none.';
  const sorted = names.map((candidate, index) => [candidate, costs[index] ?? 0] as const).sort((a, b) => a[1] - b[1]);
  return `It has ${sorted
    .slice(0, 12)
    .map(([candidate]) => `'${candidate}'`)
    .join(', ')}${names.length > 12 ? ' and more' : ''}.`;
}

export function noSuchMember(owner: string, key: Key, known: readonly Key[], noun = 'member'): UsageError {
  const name = keyText(key);
  const names = known
    .filter((candidate) => typeof candidate === 'string')
    .filter((candidate) => !candidate.startsWith('$ps'));
  return usageError('NO_SUCH_MEMBER', `${owner} has no ${noun} '${name}'. ${suggest(name, names)}`);
}

type Check = [wanted: string, test: (value: unknown) => boolean];

export const isNameList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Checks an options object against the options that a verb has. */
export function checkOptions<Options>(
  verb: string,
  given: unknown,
  checks: Record<keyof Options & string, Check>,
): Options {
  if (given === undefined) return {} as Options;
  if (!isPlainObject(given)) throw wrongArgument(verb, 'its options as an object', given);
  for (const [name, value] of Object.entries(given)) {
    const check = Object.hasOwn(checks, name) ? (checks as Record<string, Check>)[name] : undefined;
    if (!check) throw invalid(`${verb} has no option '${name}'. ${suggest(name, Object.keys(checks))}`);
    if (value !== undefined && !check[1](value))
      throw wrongArgument(`The option '${name}' of ${verb}`, check[0], value);
  }
  if (given.only && given.except) throw invalid(`${verb} was given both 'only' and 'except'. Give one of them.`);
  return given as Options;
}

export function requireLoader(what: string): void {
  // Code that came through `instrument` needs no loader.
  if (host() || hasModules()) return;
  throw usageError(
    'NOT_INSTALLED',
    `${what} needs powerseam's loader, which is not installed. ${setUpFor(runnerInUse())}`,
  );
}
