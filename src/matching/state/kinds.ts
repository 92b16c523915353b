// What the prototype of an object says about where its state is.
import {
  chainOf,
  classWithPrototype,
  getOrAdd,
  isNative,
  isRoot,
  nameOf,
  ownValue,
  tryRead,
  type AnyFunction,
} from '../../reflection.js';
import { mockNames } from '../mock-names.js';
import { BUILT_INS, readGetters, unlistedBuiltIn, type BuiltIn, type Parts } from './built-ins.js';

export interface Kind {
  /** The same for objects that can be equal. A built-in class is the same class in every realm. */
  id: unknown;
  name: string;
  /** Its classes that are not the platform's, nearest first. */
  classes: AnyFunction[];
  /** Its prototypes that are the platform's, nearest first. */
  platform: object[];
  /** The platform's classes are written in JavaScript, as in Node and jsdom, and keep their insides under symbols. */
  isEmulated?: boolean;
  /** The name of its entry among the built-ins. */
  family?: string;
  builtIn?: BuiltIn;
}

const PLAIN: Kind = { id: 'Object', name: 'Object', classes: [], platform: [] };

const kinds = new WeakMap<object, Kind>();

export function kindOf(value: object): Kind {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype) return PLAIN;
  return getOrAdd(kinds, prototype, () => (isRoot(prototype) ? PLAIN : classify(prototype)));
}

function tagOf(prototype: object): string {
  const tag = ownValue(prototype, Symbol.toStringTag);
  return typeof tag === 'string' ? tag : '';
}

function labelOf(prototype: object): string {
  const type = classWithPrototype(prototype);
  return type ? nameOf(type) : tagOf(prototype);
}

function isOfPlatform(prototype: object, hasPlatformParent: boolean): boolean {
  const type = classWithPrototype(prototype);
  if (!type) return /(Generator|Iterator|Iterator Helper)$/.test(tagOf(prototype));
  // A class of the user's may extend Iterator, which has no state.
  if (isNative(type)) return nameOf(type) !== 'Iterator';
  const name = nameOf(type);
  const [isTagged, isExpected] = [tagOf(prototype) === name, hasPlatformParent || BUILT_INS.has(name)];
  if (isTagged === isExpected) return isTagged;
  return tryRead(() => Reflect.get(globalThis, name)) === type;
}

function classify(prototype: object): Kind {
  const chain = chainOf(prototype).filter((link) => !mockNames.has(link));
  const platform: object[] = [];
  for (const link of chain.toReversed()) {
    // An application may put a subclass of Error or Map on the global object, but the platform's are native.
    const parentType = platform[0] && classWithPrototype(platform[0]);
    const isWebParent = !!parentType && (!isNative(parentType) || tagOf(link) !== '');
    if (isOfPlatform(link, isWebParent)) platform.unshift(link);
  }
  const classesAmong = (links: object[]): AnyFunction[] =>
    links.flatMap<AnyFunction>((link) => classWithPrototype(link) ?? []);
  const type = classWithPrototype(prototype);
  const family = platform
    .map(labelOf)
    .find((label, index) => (index === 0 ? BUILT_INS.has(label) : BUILT_INS.get(label)?.coversHeirs));
  return {
    id: type && isNative(type) && platform[0] === prototype ? tagOf(prototype) || nameOf(type) : prototype,
    name: chain.map(labelOf).find(Boolean) ?? 'Object',
    classes: classesAmong(chain.filter((link) => !platform.includes(link))),
    platform,
    isEmulated: !classesAmong(platform).every(isNative),
    family,
    builtIn: family ? BUILT_INS.get(family) : platform[0] && unlistedBuiltIn(tagOf(platform[0])),
  };
}

/** Nothing, for an object that only inherits from a built-in prototype. */
export const builtInParts = (value: object, { builtIn, platform }: Kind): Parts =>
  (tryRead(() => builtIn?.read?.(value, () => readGetters(value, platform))) as Parts | undefined) ?? {};
