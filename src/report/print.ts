// Prints values for messages. Whatever the value, this is quick, runs none of its code and does not throw.
import { format, type NewPlugin } from 'pretty-format';
import { isRevoked } from '../matching/equality.js';
import { isMatcher, Matcher } from '../matching/matcher.js';
import { mockNames } from '../matching/mock-names.js';
import { uncopied } from '../matching/snapshots.js';
import { entriesOf, isEnumerable } from '../matching/state/entries.js';
import { kindOf } from '../matching/state/kinds.js';
import { isFunction, isObject, keyText, nameOf, tryRead } from '../reflection.js';

interface Limits {
  inline: boolean;
  depth: number;
  width: number;
  stringLength: number;
  values: number;
}

const INLINE: Limits = { inline: true, depth: 3, width: 8, stringLength: 80, values: 60 };
const BLOCK: Limits = { inline: false, depth: 6, width: 40, stringLength: 200, values: 400 };
const MAX_INLINE_LENGTH = 200;

export const truncate = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

const quote = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;

function describeMatcher(matcher: object): string {
  if (matcher instanceof Matcher) return matcher.toString();
  const { sample, toAsymmetricMatcher } = matcher as { sample?: unknown; toAsymmetricMatcher?: () => string };
  if (toAsymmetricMatcher) return toAsymmetricMatcher.call(matcher);
  const name = String(matcher).replace('[object Object]', 'matcher');
  return sample === undefined ? name : `${name}(${printValue(sample)})`;
}

/** Text for the values that must not be looked into, or that the library would print at too great a length. */
function leafText(value: unknown, limits: Limits): string | undefined {
  if (typeof value === 'string') return quote(truncate(value, limits.stringLength));
  if (!isObject(value)) return undefined;
  if (isRevoked(value)) return '[revoked proxy]';
  if (mockNames.has(value)) return `[mock ${mockNames.get(value)}]`;
  if (uncopied.has(value)) return `[${kindOf(value).name}, not copied]`;
  if (isMatcher(value)) return describeMatcher(value);
  if (isFunction(value)) return `[Function ${nameOf(value)}]`;
  const tag = Object.prototype.toString.call(value);
  if (kindOf(value).family === 'Error')
    return `[${(value as Error).name}: ${truncate(String((value as Error).message), limits.stringLength)}]`;
  return /^\[object URL(SearchParams)?]$/.test(tag) ? `${tag.slice(8, -1)}(${quote(String(value))})` : undefined;
}

/** The library prints these well, and any other object by its enumerable properties alone. */
const LEFT_TO_LIBRARY = /^(Array|Map|Set|Date|RegExp|TypedArray|ArrayBuffer|DataView)$/;

const isRecord = (value: unknown): value is object =>
  isObject(value) && !LEFT_TO_LIBRARY.test(kindOf(value).family ?? '');

function pluginsFor(limits: Limits): NewPlugin[] {
  let budget = limits.values;
  let leaf: string | undefined;
  const leaves: NewPlugin = {
    test: (value) => (leaf = budget-- <= 0 ? '…' : leafText(value, limits)) !== undefined,
    serialize: () => leaf ?? '',
  };
  // The library would run getters and miss private fields.
  const records: NewPlugin = {
    test: isRecord,
    serialize(value: object, config, indentation, depth, refs, printer) {
      const { name } = kindOf(value);
      const label = name === 'Object' ? '' : `${name} `;
      if (refs.includes(value)) return '[Circular]';
      if (depth >= limits.depth) return `${label}{…}`;
      const inner = indentation + config.indent;
      const print = (item: unknown): string => printer(item, config, inner, depth + 1, [...refs, value]);
      const all = entriesOf(value).filter(([key]) => !Object.hasOwn(value, key) || isEnumerable(value, key));
      if (!limits.inline) all.sort(([left], [right]) => (left < right ? -1 : 1));
      const entries = all.slice(0, limits.width).map(([key, item]) => {
        const shown = /^([#<[]|[\w$]+$)/.test(key) ? truncate(key, 60) : quote(truncate(keyText(key), 60));
        return `${shown}: ${Object.getOwnPropertyDescriptor(value, key)?.get ? '[Getter]' : print(item)}`;
      });
      if (all.length > limits.width) entries.push('…');
      if (entries.length === 0) return `${label}{}`;
      if (limits.inline) return `${label}{ ${entries.join(', ')} }`;
      return `${label}{\n${entries.map((entry) => `${inner}${entry},\n`).join('')}${indentation}}`;
    },
  };
  return [leaves, records];
}

function print(value: unknown, limits: Limits): string {
  const options = { min: limits.inline, maxDepth: limits.depth, maxWidth: limits.width, callToJSON: false };
  const text = tryRead(() => format(value, { ...options, printBasicPrototype: false, plugins: pluginsFor(limits) }));
  return typeof text === 'string' ? text : '[unprintable]';
}

export const printValue = (value: unknown): string => truncate(print(value, INLINE), MAX_INLINE_LENGTH);

export const printBlock = (value: unknown): string => print(value, BLOCK);

export function printArguments(args: readonly unknown[] | undefined): string {
  if (!args) return '(…)';
  return `(${truncate(args.slice(0, 12).map(printValue).join(', ') + (args.length > 12 ? ', …' : ''), 400)})`;
}
