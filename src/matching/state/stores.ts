// The WeakMaps and WeakSets of prepared modules, in which objects may have their fields. Compilers put `#private` ones
// there for targets below ES2022, and older code does it by hand.
import { allModules, registryVersion, type Binding, type PreparedModule } from '../../modules/registry.js';
import { findProperty, getOrAdd, isObject, isPlainObject, ownValue, tryRead } from '../../reflection.js';
import { mockNames } from '../mock-names.js';

export interface Store {
  name: string;
  /** A set is read as a map to `true`. */
  collection: {
    has(key: object): boolean;
    get?(key: object): unknown;
    set?(key: object, value: unknown): unknown;
    add?(key: object): unknown;
  };
  isWeak: boolean;
}

type Variable = Pick<Binding, 'name' | 'read'>;

/** Asks the value nothing, since it may be a proxy. */
function collectionTag(value: unknown): string | undefined {
  if (!isObject(value) || mockNames.has(value)) return undefined;
  const tag = tryRead(() => findProperty(value, Symbol.toStringTag)?.descriptor.value);
  return typeof tag === 'string' && /^(Weak)?(Map|Set)$/.test(tag) ? tag : undefined;
}

export function storesAmong(variables: Variable[]): Store[] {
  const stores: Store[] = [];
  for (const { name, read } of variables) {
    const collection = tryRead(read) as Store['collection'];
    const tag = collectionTag(collection);
    if (tag) stores.push({ name, collection, isWeak: tag.startsWith('Weak') });
  }
  return stores;
}

export const propertiesAsVariables = (holder: object): Variable[] =>
  Object.getOwnPropertyNames(holder)
    .filter((name) => collectionTag(ownValue(holder, name)))
    .map((name) => ({ name, read: () => ownValue(holder, name) }));

interface Holdings {
  /** Those that hold a collection, or are still empty and so may come to. */
  variables: Variable[];
  symbols: unknown[];
}

const holdings = new WeakMap<Binding[], Holdings>();

function holdingsOf({ bindings, exports }: PreparedModule): Holdings {
  return getOrAdd(holdings, bindings, () => {
    const values = bindings.map(({ read }) => tryRead(read));
    const isHolder = (value: unknown, index: number): boolean =>
      !bindings[index]?.imported && !mockNames.has(value as object) && !!tryRead(() => isPlainObject(value));
    // tsc gives an exported constant no variable, only a property.
    const holders = [...values.filter(isHolder), exports ?? {}] as object[];
    return {
      variables: [
        ...bindings.filter((_, index) => values[index] == null || collectionTag(values[index])),
        ...holders.flatMap((holder) => (tryRead(() => propertiesAsVariables(holder)) ?? []) as Variable[]),
      ],
      symbols: values.filter((value) => typeof value === 'symbol'),
    };
  });
}

export const storesOfModule = (module: PreparedModule): Store[] => storesAmong(holdingsOf(module).variables);

let project: (Holdings & { version: number }) | undefined;

/** A package's collections are left out: frameworks keep books in them on objects that are not theirs. */
function projectHoldings(): Holdings {
  if (project?.version === registryVersion()) return project;
  const all = allModules()
    .filter((module) => !module.registration.file.includes('node_modules'))
    .map(holdingsOf);
  const isStrong = (variable: Variable): boolean => storesAmong([variable])[0]?.isWeak === false;
  project = {
    version: registryVersion(),
    variables: all.flatMap(({ variables }) => variables).filter((variable) => !isStrong(variable)),
    symbols: all.flatMap(({ symbols }) => symbols),
  };
  return project;
}

export const storesOfProject = (): Store[] => storesAmong(projectHoldings().variables).filter(({ isWeak }) => isWeak);

export const isSymbolOfProject = (symbol: symbol): boolean => projectHoldings().symbols.includes(symbol);

export function readStore({ collection }: Store, key: object): unknown {
  const value = collection.get ? collection.get(key) : collection.has(key);
  // Babel and SWC keep a descriptor for each field.
  const isDescriptor = isPlainObject(value) && Object.keys(value).sort().join() === 'value,writable';
  return isDescriptor ? value.value : value;
}
