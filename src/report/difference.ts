// Finds the argument list nearest to a wanted one, and shows how the two differ.
import { diffArrays } from 'diff';
import { distance } from 'fastest-levenshtein';
import { positionsOf } from '../matching/arguments.js';
import { withoutCaptures } from '../matching/captures.js';
import { compare, isRevoked } from '../matching/equality.js';
import { isMatcher } from '../matching/matcher.js';
import { mockNames } from '../matching/mock-names.js';
import { uncopied } from '../matching/snapshots.js';
import { entriesOf } from '../matching/state/entries.js';
import { isPlainObject, ownValue, tryRead } from '../reflection.js';
import { printArguments, printBlock, truncate } from './print.js';

type Arguments = readonly unknown[];
type Pair = [wanted: Arguments, actual: Arguments];

const MAX_COMPARED = 200;
const MAX_DIFF_LINES = 30;
const CONTEXT_LINES = 2;

/** Matchers run again here, but must neither capture nor spoil the message by throwing. */
const isEqual = (wanted: unknown, actual: unknown): boolean =>
  tryRead(() => withoutCaptures(() => compare(wanted, actual))) === true;

const differing = ([wanted, actual]: Pair): number[] =>
  positionsOf(wanted, actual).filter((index) => !isEqual(wanted[index], actual[index]));

/** The index of the pair that differs least. */
export function nearest(pairs: Pair[]): number {
  const costs = pairs.slice(0, MAX_COMPARED).map((pair) => {
    const [wanted, actual] = pair.map(printArguments) as [string, string];
    return differing(pair).length * 10_000 + distance(wanted.toLowerCase(), actual.toLowerCase());
  });
  return costs.indexOf(Math.min(...costs));
}

const hasEntries = (value: unknown): value is object =>
  typeof value === 'object' &&
  !!value &&
  !isRevoked(value) &&
  !mockNames.has(value) &&
  !uncopied.has(value) &&
  !isMatcher(value);

const isContainer = (value: unknown): value is Record<string, unknown> =>
  hasEntries(value) && (Array.isArray(value) || isPlainObject(value));

/** The wanted value with each matcher that is satisfied replaced by what it matched, so that it shows no difference. */
function settle(wanted: unknown, actual: unknown, depth = 0): unknown {
  if (isMatcher(wanted)) return isEqual(wanted, actual) ? actual : wanted;
  if (depth > 3 || !isContainer(wanted) || !isContainer(actual) || Object.keys(wanted).length > 40) return wanted;
  const entries = Object.keys(wanted).map((key) => [
    key,
    settle(ownValue(wanted, key), ownValue(actual, key), depth + 1),
  ]);
  return Object.assign(Array.isArray(wanted) ? [] : {}, Object.fromEntries(entries));
}

/** For values that print alike because the difference lies beyond what is printed: the path to it, and what is there. */
function narrow(wanted: unknown, actual: unknown, path = ''): [string, unknown, unknown] {
  if (typeof wanted === 'string' && typeof actual === 'string') {
    let index = 0;
    while (index < wanted.length && wanted[index] === actual[index]) index++;
    const from = Math.max(0, index - 20);
    return [from ? `${path} from character ${from}` : path, wanted.slice(from), actual.slice(from)];
  }
  if (path.length > 200 || !hasEntries(wanted) || !hasEntries(actual)) return [path, wanted, actual];
  const [left, right] = [new Map(entriesOf(wanted)), new Map(entriesOf(actual))];
  const key = [...left.keys(), ...right.keys()].find((label) => !isEqual(left.get(label), right.get(label)));
  if (key === undefined) return [path, wanted, actual];
  return narrow(left.get(key), right.get(key), path + (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
}

function diffLines(wanted: string, actual: string): string[] {
  const changes = diffArrays(wanted.split('\n'), actual.split('\n'));
  return changes.flatMap(({ added, removed, value }, index) => {
    const lines = value.map((line) => `${added ? '+' : removed ? '-' : ' '} ${truncate(line, 220)}`);
    if (added || removed) return lines;
    const [head, tail] = [index > 0 ? CONTEXT_LINES : 0, index < changes.length - 1 ? CONTEXT_LINES : 0];
    return lines.length > head + tail + 1
      ? [...lines.slice(0, head), '  …', ...lines.slice(lines.length - tail)]
      : lines;
  });
}

function diffArgument([wanted, actual]: Pair, index: number): string[] {
  const text = (list: Arguments, value: unknown): string => (index < list.length ? printBlock(value) : '(no argument)');
  const [left, right] = [text(wanted, settle(wanted[index], actual[index])), text(actual, actual[index])];
  if (left !== right) return diffLines(left, right);
  const [path, ...parts] = narrow(wanted[index], actual[index]);
  const [innerLeft, innerRight] = parts.map(printBlock) as [string, string];
  if (innerLeft === innerRight) return [`- ${truncate(innerLeft, 200)}`, '+ another value that prints the same'];
  return [`at ${path.trim()}:`, ...diffLines(innerLeft, innerRight)];
}

/** `-` marks what was wanted and `+` what was passed. */
export function describeDifference(pair: Pair): string {
  const isLabelled = Math.max(pair[0].length, pair[1].length) > 1;
  const lines = differing(pair)
    .slice(0, 4)
    .flatMap((index) => [...(isLabelled ? [`argument ${index + 1}:`] : []), ...diffArgument(pair, index)]);
  const shown = lines.length > MAX_DIFF_LINES ? [...lines.slice(0, MAX_DIFF_LINES), '…'] : lines;
  return truncate(shown.map((line) => `  ${line}`).join('\n'), 3000);
}
