// All that can be read of an object's state, each piece under a label.
import { keyText, ownValue, type Key } from '../../reflection.js';
import { hiddenStateOf } from './hidden.js';
import { builtInParts, kindOf, type Kind } from './kinds.js';
import { isSymbolOfProject, readStore, storesOfProject } from './stores.js';

/** Where an error was thrown, as engines other than V8 record it. */
const PLACE_OF_ERROR = /^(fileName|lineNumber|columnNumber|line|column|sourceURL)$/;
/** Listing the keys of a longer typed array takes far longer than comparing its items. */
const MAX_LISTED_ITEMS = 10_000;

export const isEnumerable = (value: object, key: Key): boolean =>
  Object.prototype.propertyIsEnumerable.call(value, key);

/** The own keys that hold state: symbols and those that are not enumerable too. */
export function stateKeysOf(value: object, { builtIn, family, isEmulated }: Kind): Key[] {
  if (family === 'TypedArray' && (value as Uint8Array).length > MAX_LISTED_ITEMS) return [];
  const keys = Reflect.ownKeys(value);
  // A React element notes where it was written.
  if (keys[0] === '$$typeof') return keys.filter((key) => isEnumerable(value, key));
  if (!builtIn || family === 'Array') return keys;
  return keys.filter((key) => {
    if (typeof key === 'symbol') return (!isEmulated && !builtIn.unread) || isSymbolOfProject(key);
    return (
      !builtIn.ignores?.test(key) && !(family === 'Error' && PLACE_OF_ERROR.test(key) && !isEnumerable(value, key))
    );
  });
}

/** Whether its own properties are all that there is to it. */
export function hasOnlyProperties(value: object): boolean {
  const kind = kindOf(value);
  if (kind.builtIn && (kind.isEmulated || !/^(Array|Error)$/.test(kind.family ?? ''))) return false;
  const { fields, ownStores, unread } = hiddenStateOf(value, kind, storesOfProject);
  return !unread && ownStores.length === 0 && fields.every(({ sites }) => sites.length > 0);
}

/** For messages, so no getter of the user's runs. */
export function entriesOf(value: object): [label: string, value: unknown][] {
  const kind = kindOf(value);
  const { fields, ownStores } = hiddenStateOf(value, kind, storesOfProject);
  const stores = new Map([...storesOfProject(), ...ownStores].map((store) => [store.collection, store]));
  return [
    ...Object.entries(builtInParts(value, kind)).filter(([, part]) => part !== undefined),
    ...stateKeysOf(value, kind).map((key): [string, unknown] => [keyText(key), ownValue(value, key)]),
    ...fields.filter(({ sites }) => sites.length === 0).map(({ name, read }): [string, unknown] => [name, read(value)]),
    ...[...stores.values()]
      .filter(({ collection }) => collection.has(value))
      .map((store): [string, unknown] => [`<${store.name}>`, readStore(store, value)]),
  ];
}
