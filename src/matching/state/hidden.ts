// The state that classes keep off their instances' properties: `#private` fields, and entries in WeakMaps.
import { identify } from '../../modules/identify.js';
import { privatesDeclaredIn, type Private } from '../../modules/privates.js';
import { getOrAdd, isEsClass, isFunction, nameOf, ownValue, textOf, type AnyFunction } from '../../reflection.js';
import type { Reason } from '../doubt.js';
import type { Kind } from './kinds.js';
import { propertiesAsVariables, storesAmong, storesOfModule, type Store } from './stores.js';

const THIS = String.raw`(?:\w+\()?(?:_?this\d*|self)\)?`;
/** `cents.set(this, amount)`, but not `Reflect.set(this, key, value)` or `this.parent.children.set(this, 1)`. */
const STORED = new RegExp(
  String.raw`(?<![\w$.#])(?!this\.|Reflect\.|_\.)(?:[\w$]+\.)*(#?[\w$]+)\.(set|add)\((?:_?this\d*|self)\s*[,)](?!\s*['"][\w.]+['"]\s*,)`,
  'g',
);
/** The helpers with which esbuild, Babel and SWC give an instance a lowered field. */
const LOWERED = new RegExp(
  String.raw`(?:privateAdd|PrivateFieldInitSpec|private_field_init)[\w$.]*\)?\(${THIS},\s*([\w$]+)`,
  'g',
);
const PRIVATE_FIELD = /\bthis\.#[\w$]+(?![\w$(])|^\s*#[\w$]+\s*[=;]/m;
/** `storeOf(Money).set(this, amount)`, which is also how a static private WeakMap is lowered. */
const IN_COMPUTED_STORE = /(?:\)|\)\._)\.set\(_?this\d*,/;
/** `internal(this).count = 0`. */
const THROUGH_HELPER = /(?<![\w$.])[\w$]+\(this\)\.[\w$]+\s*=[^=]/;

interface ClassText {
  source: string;
  /** The names of the collections that it puts its instances in. */
  storeNames: string[];
}

const texts = new WeakMap<object, ClassText>();

function readClass(type: AnyFunction): ClassText {
  return getOrAdd(texts, type, () => {
    const methods = isEsClass(type) ? [] : Reflect.ownKeys(type.prototype).map((key) => ownValue(type.prototype, key));
    const source = [...new Set([type, ...methods.filter(isFunction)])].map(textOf).join('\n');
    const isLocal = (name: string): boolean => {
      const word = `(?<![\\w$.])${name.replaceAll('$', '\\$')}(?![\\w$.])`;
      return new RegExp(`\\b(const|let|var)\\s+${word}|\\([^()]*${word}[^()]*\\)\\s*(\\{|=>)`).test(source);
    };
    // A set that is never asked about is a register of instances, or the brand of private methods.
    const stored = [...source.matchAll(STORED)]
      .filter(([, name = '', verb]) => (verb === 'set' || source.includes(`${name}.has(`)) && !isLocal(name))
      .map(([, name = '']) => name);
    const lowered = Array.from(source.matchAll(LOWERED), ([, name = '']) => name);
    return { source, storeNames: [...stored, ...lowered.filter((name) => !name.endsWith('_instances'))] };
  });
}

/** Whether a function is one that a class makes for each instance, and that acts on that instance whoever calls it. */
export function isTiedToInstance(fn: object, { classes }: Kind): boolean {
  const text = textOf(fn);
  const usesOuterThis = /\b_this\d*\b/.test(text) || (!Object.hasOwn(fn, 'prototype') && /\bthis\b/.test(text));
  return usesOuterThis && classes.some((type) => textOf(type).includes(text));
}

export interface HiddenState {
  fields: Private[];
  /** The collections of the classes' own modules. */
  stores: Store[];
  /** Those among them that the classes put their instances in. */
  ownStores: Store[];
  /** Why there may be more. */
  unread?: Reason;
}

function outOfReach(type: AnyFunction, where: string): Reason {
  const remedy = identify(type)
    ? "Or declare the collection at its module's top level."
    : "Or, if the class is a package's, list that in the 'packages' setting.";
  return {
    problem: `is a ${nameOf(type)}, which keeps state ${where}`,
    remedy: `Write same(…) for that very object, or argThat(…) to ask it through its own methods. ${remedy}`,
  };
}

/** `elsewhere` gives the collections of other modules, one of which a class may have imported. */
export function hiddenStateOf(value: object, { classes, builtIn }: Kind, elsewhere: () => Store[]): HiddenState {
  const state: HiddenState = { fields: [], stores: [], ownStores: [] };
  for (const type of classes) {
    const { source, storeNames } = readClass(type);
    const module = identify(type)?.module;
    const privates = privatesDeclaredIn(type);
    const fields = privates.filter(({ kind }) => kind === 'field');
    const statics = fields.filter((field) => field.static).map(({ name, read }) => ({ name, read: () => read(type) }));
    const stores = [
      ...(module ? storesOfModule(module) : []),
      ...storesAmong([...statics, ...propertiesAsVariables(type)]),
    ];
    state.fields.push(...fields.filter((field) => !field.static && field.has(value)));
    state.stores.push(...stores.filter(({ isWeak }) => isWeak));

    for (const name of new Set(storeNames)) {
      const store =
        stores.find((own) => own.name === name) ??
        elsewhere().find((other) => other.name === name && other.collection.has(value));
      if (store) state.ownStores.push(store);
      else state.unread ??= outOfReach(type, `in '${name}', a collection that is out of reach`);
    }
    if (privates.length === 0 && PRIVATE_FIELD.test(source))
      state.unread ??= outOfReach(type, 'in #private fields that are out of reach');
    const couldBeIt = ({ name, collection }: Store): boolean => !storeNames.includes(name) && collection.has(value);
    if (IN_COMPUTED_STORE.test(source) && !stores.some(couldBeIt))
      state.unread ??= outOfReach(type, 'in a collection that is out of reach');
    if (module) continue;
    const showsNothing = type === classes[0] && type.length > 0 && !builtIn && Reflect.ownKeys(value).length === 0;
    if (showsNothing || THROUGH_HELPER.test(source)) state.unread ??= outOfReach(type, 'where it cannot be read');
  }
  return state;
}
