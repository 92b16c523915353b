// Structural equality that looks at all of an object's state, and says so where it cannot. The runners' own sees only
// enumerable properties, and knows only yes and no.
import { getOrAdd, isFunction, isObject, keyText, nameOf, ownValue, textOf, tryRead, type Key } from '../reflection.js';
import { Doubt, every, under, type Match } from './doubt.js';
import { answersToEveryName, ask, isMatcher, isOurMatcher, type Matcher } from './matcher.js';
import { mockNames } from './mock-names.js';
import { matchOneToOne } from './one-to-one.js';
import { beforeSnapshot, uncopied } from './snapshots.js';
import { ANOTHER_CLOSURE, ANY_NAME, oneSided, THROWING_GETTER } from './reasons.js';
import { isEnumerable, stateKeysOf } from './state/entries.js';
import { hiddenStateOf } from './state/hidden.js';
import { builtInParts, kindOf, type Kind } from './state/kinds.js';
import { readStore, storesOfProject, type Store } from './state/stores.js';

export const isSamePrimitive = (wanted: unknown, actual: unknown): boolean =>
  wanted === actual || (wanted !== wanted && actual !== actual);

export function isRevoked(value: unknown): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}

export const compare = (wanted: unknown, actual: unknown): Match =>
  isObject(wanted) ? new Comparison().values(wanted, actual) : isSamePrimitive(wanted, actual);

/** Whether two values with matchers in them were written alike. */
export const isSamePattern = (left: unknown, right: unknown): boolean =>
  new Comparison(true).values(left, right) === true;

const isKnownByIdentity = (value: object): boolean => isFunction(value) || mockNames.has(value) || isRevoked(value);

const isSameCode = (wanted: unknown, actual: unknown): boolean =>
  [wanted, actual].every((value) => isFunction(value) && !mockNames.has(value)) &&
  textOf(wanted as object) === textOf(actual as object) &&
  nameOf(wanted as object) === nameOf(actual as object);

const stepTo = (key: Key): string =>
  typeof key === 'symbol' ? keyText(key) : /^\d+$/.test(key) ? `[${key}]` : `.${key}`;

/** In a list of one, so that a getter which throws can be told from `undefined`. */
const readOwn = (value: object, key: Key): [unknown] | undefined =>
  tryRead(() => [Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined]) as [unknown] | undefined;

const membersOf = (collection: object, family: string): [unknown, unknown][] =>
  (tryRead(() => [...(family === 'Map' ? Map : Set).prototype.entries.call(collection)]) ?? []) as [unknown, unknown][];

class Comparison {
  /** The pairs that have been entered. To meet one again, in a cycle or in shared data, adds nothing. */
  private entered: Map<object, Set<object>> | undefined;
  private readonly trail: [Set<object>, object][] = [];
  private stores: Store[] | undefined;
  private instanceDepth = 0;

  constructor(private readonly takesMatchersLiterally = false) {}

  values(wanted: unknown, actual: unknown): Match {
    if (!isObject(wanted)) return isSamePrimitive(wanted, actual);
    if (!this.takesMatchersLiterally && isMatcher(wanted)) return ask(wanted, actual);
    if (this.takesMatchersLiterally && isOurMatcher(wanted))
      return isOurMatcher(actual) && this.matchers(wanted, actual);
    if (wanted === actual) return true;
    if (!isObject(actual)) return false;
    if (isFunction(actual) && beforeSnapshot(actual) !== actual) return this.values(wanted, beforeSnapshot(actual));
    // A constructor makes its closures anew for each instance, and what they have closed over cannot be read.
    if (this.instanceDepth > 0 && isSameCode(wanted, actual)) return new Doubt(ANOTHER_CLOSURE, actual);
    if (isKnownByIdentity(wanted) || isKnownByIdentity(actual)) return false;
    const kind = kindOf(wanted);
    if (kind.id !== kindOf(actual).id || Array.isArray(wanted) !== Array.isArray(actual)) return false;
    const notCopied = uncopied.get(actual) ?? uncopied.get(wanted);
    if (notCopied) return new Doubt(notCopied, actual);

    const partners = getOrAdd((this.entered ??= new Map()), wanted, () => new Set<object>());
    if (partners.has(actual)) return true;
    this.trail.push([partners.add(actual), actual]);
    const depth = kind.classes.length > 0 ? 1 : 0;
    this.instanceDepth += depth;
    const match = every([this.builtIns, this.properties, this.hidden], (step) => step.call(this, wanted, actual, kind));
    this.instanceDepth -= depth;
    return match;
  }

  private matchers(wanted: Matcher, actual: Matcher): Match {
    if (wanted.name !== actual.name || wanted.name === 'capture') return wanted === actual;
    return wanted.name === 'same' ? wanted.given[0] === actual.given[0] : this.values(wanted.given, actual.given);
  }

  private at(step: Key, wanted: unknown, actual: unknown): Match {
    const match = this.values(wanted, actual);
    return match instanceof Doubt ? under(stepTo(step), match) : match;
  }

  private builtIns(wanted: object, actual: object, kind: Kind): Match {
    const { builtIn, family, name } = kind;
    if (!builtIn) return true;
    if (family === 'Array') return (wanted as unknown[]).length === (actual as unknown[]).length;
    if (family === 'Map' || family === 'Set') return this.members(wanted, actual, family);
    if (builtIn.equals && !tryRead(() => builtIn.equals?.(wanted, actual))) return false;
    const [left, right] = [builtInParts(wanted, kind), builtInParts(actual, kind)];
    const match = every(Object.keys({ ...left, ...right }), (key) => this.at(key, left[key], right[key]));
    if (match !== true || beforeSnapshot(actual) === wanted) return match;
    const reasons = [wanted, actual].map((value) => builtIn.unread?.(value, name));
    // One has a body, say, and the other has none.
    if (!reasons[0] !== !reasons[1]) return false;
    return !reasons[0] || new Doubt(reasons[0], actual);
  }

  private members(wanted: object, actual: object, family: string): Match {
    const unpaired = new Map(membersOf(actual, family));
    const wantedMembers = membersOf(wanted, family);
    if (wantedMembers.length !== unpaired.size) return false;
    // A primitive key has only one possible partner.
    const byKey = every(wantedMembers, ([key, item]) => {
      if (isObject(key)) return true;
      const other = unpaired.get(key);
      return unpaired.delete(key) && under(`.get(${String(key)})`, this.values(item, other));
    });
    if (!byKey) return false;
    const rest = wantedMembers.filter(([key]) => isObject(key));
    const paired = matchOneToOne(rest, [...unpaired], (left, right) =>
      this.tentatively(() => every(family === 'Map' ? [0, 1] : [0], (side) => this.values(left[side], right[side]))),
    );
    return every([byKey, under('[…]', paired)], (match) => match);
  }

  /** A pairing that is only tried must leave no pair behind as settled. */
  private tentatively(test: () => Match): Match {
    const { length } = this.trail;
    const match = test();
    for (const [partners, actual] of this.trail.splice(length)) partners.delete(actual);
    return match;
  }

  private properties(wanted: object, actual: object, kind: Kind): Match {
    const [wantedKeys, actualKeys] = [stateKeysOf(wanted, kind), stateKeysOf(actual, kind)];
    const isFacade = (value: object, keys: Key[]): boolean => keys.length === 0 && answersToEveryName(value);
    if (isFacade(wanted, wantedKeys) || isFacade(actual, actualKeys))
      return wantedKeys.length + actualKeys.length === 0 && new Doubt(ANY_NAME, actual);
    const keys = [...wantedKeys, ...actualKeys.filter((key) => !Object.hasOwn(wanted, key))];
    return every(keys, (key) => {
      const isShown = isEnumerable(wanted, key) || isEnumerable(actual, key);
      if (!isShown && !(Object.hasOwn(wanted, key) && Object.hasOwn(actual, key)))
        return this.onOneSide(keyText(key), Object.hasOwn(wanted, key) || kind.classes.length > 0, actual);
      const read = isShown ? readOwn : (value: object): [unknown] => [ownValue(value, key)];
      const [left, right] = [read(wanted, key), read(actual, key)];
      if (!left || !right) return !left && !right && under(stepTo(key), new Doubt(THROWING_GETTER, actual));
      return isBoundMethod(wanted, key, left[0]) && isBoundMethod(actual, key, right[0])
        ? true
        : this.at(key, left[0], right[0]);
    });
  }

  /** Libraries leave hidden notes on the objects that pass through them, and a test's plain literal says nothing of those. */
  private onOneSide(name: string, couldBeState: boolean, actual: object): Match {
    return !couldBeState || new Doubt(oneSided(name), actual);
  }

  private hidden(wanted: object, actual: object, kind: Kind): Match {
    const everyStore = (): Store[] => (this.stores ??= storesOfProject());
    if (kind.classes.length === 0 && everyStore().length === 0) return true;
    const { fields, stores, ownStores, unread } = hiddenStateOf(wanted, kind, everyStore);
    const byFields = every(fields, ({ name, has, read, sites }) => {
      if (!has(actual)) return false;
      // An arrow field is a method in all but name.
      return (sites.length > 0 && isSameCode(read(wanted), read(actual))) || this.at(name, read(wanted), read(actual));
    });
    if (!byFields) return false;
    const distinct = new Map([...everyStore(), ...stores, ...ownStores].map((store) => [store.collection, store]));
    const byStores = every(distinct.values(), (store) => {
      const [inWanted, inActual] = [store.collection.has(wanted), store.collection.has(actual)];
      if (inWanted !== inActual && !ownStores.includes(store))
        return this.onOneSide(`an entry in '${store.name}'`, inWanted || stores.includes(store), actual);
      return (
        inWanted === inActual &&
        (!inWanted || this.at(`<${store.name}>`, readStore(store, wanted), readStore(store, actual)))
      );
    });
    return every([byFields, byStores, !unread || new Doubt(unread, actual)], (match) => match);
  }
}

/** As after `this.save = this.save.bind(this)`. */
const isBoundMethod = (owner: object, key: Key, value: unknown): boolean =>
  isFunction(value) &&
  ownValue(value, 'name') === `bound ${keyText(key)}` &&
  key in (Object.getPrototypeOf(owner) ?? {});
