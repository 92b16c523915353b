// Finds the places that hold a function which has no gate.
import { mockNames } from '../../matching/mock-names.js';
import { onlyForwards, peek } from '../../modules/getters.js';
import { markerOf } from '../../modules/identify.js';
import { looksLikeModule } from '../../modules/namespaces.js';
import { lineageOf, privatesDeclaredIn } from '../../modules/privates.js';
import { allModules, type Binding, type PreparedModule } from '../../modules/registry.js';
import {
  classesOf,
  isFunction,
  isObject,
  isPlainObject,
  nameOf,
  ownDescriptor,
  ownValue,
  tryRead,
} from '../../reflection.js';
import { bindingHolder, propertyHolder, type Holder } from '../places.js';
import { originalOf } from '../stand-ins.js';
import { standardOwners } from './standard.js';

const MAX_KEYS = 2000;
const MAX_ELEMENTS = 50;
/** From a variable to a singleton, to its field, to an object in that. */
const MAX_DEPTH = 3;
const MAX_KEEPERS = 20_000;

/** Calls `visit` with each own value, and with what each getter gives that `mayRead` accepts. */
function forEachValue(
  owner: object,
  mayRead: (key: string, getter: object) => boolean,
  visit: (value: unknown, key: string) => void,
): void {
  const keys = (tryRead(() => Object.getOwnPropertyNames(owner)) ?? []) as string[];
  if (keys.length > MAX_KEYS) return;
  for (const key of keys) {
    const { get, value } = ownDescriptor(owner, key) ?? {};
    if (key !== 'constructor' && (!get || mayRead(key, get)))
      visit(get ? tryRead(() => Reflect.get(owner, key)) : value, key);
  }
}

/** Each with the function's name there, such as `Math.random`. */
export function standardHolders(fn: object): [Holder, string][] {
  const found: [Holder, string][] = [];
  const name = nameOf(fn);
  for (const [owner, ownerName] of standardOwners()) {
    forEachValue(
      owner,
      (key) => key === name,
      (value, key) => {
        if (originalOf(value) === fn)
          found.push([propertyHolder(owner, key), [ownerName, key].filter(Boolean).join('.')]);
      },
    );
  }
  return found;
}

export interface Variable {
  binding: Binding;
  module: PreparedModule;
}

export interface Sighting {
  /** The variables that hold the function. */
  variables: Variable[];
  /** The properties that do, each with the variables that hold its owner. */
  properties: { owner: object; key: string; variables: Variable[] }[];
  privateFields: Holder[];
}

/** An object of the project's own, as against one of a dependency or the platform, whose insides are their business. */
function isProjects(value: object): boolean {
  if (mockNames.has(value) || value === globalThis) return false;
  if (isFunction(value)) return Object.keys(value).length > 0 || !!markerOf(value)?.site.class;
  if (Array.isArray(value)) return value.length <= MAX_ELEMENTS;
  return isPlainObject(value) || classesOf(value).some((type) => markerOf(type));
}

/** Looks in the variables of prepared modules, in what they have imported, and in the objects that they have made. */
export function sight(fn: object, loaded: Iterable<object>): Sighting {
  const found: Sighting = { variables: [], properties: [], privateFields: [] };
  const variablesOf = new Map<object, Variable[]>();
  const exported = new Set<object>(loaded);
  const depths = new Map<object, number>([...exported].map((owner) => [owner, MAX_DEPTH]));
  const enqueue = (value: unknown, depth: number): void => {
    if (isObject(value) && !depths.has(value) && tryRead(() => isProjects(value))) depths.set(value, depth);
  };

  for (const module of allModules()) {
    if (module.exports) depths.set(module.exports, 0);
    for (const binding of module.bindings) {
      const value = originalOf(tryRead(binding.read));
      if (value === fn) found.variables.push({ binding, module });
      else if (!binding.imported) enqueue(value, 1);
      else if (isObject(value) && !mockNames.has(value)) {
        exported.add(value);
        if (!variablesOf.get(value)?.push({ binding, module })) variablesOf.set(value, [{ binding, module }]);
      }
    }
  }
  for (const owner of exported) if (!depths.has(owner)) depths.set(owner, MAX_DEPTH);

  // Entries that are added meanwhile are visited too.
  for (const [owner, depth] of depths) {
    const isModule = exported.has(owner) && !!tryRead(() => looksLikeModule(owner));
    const mayRead = (key: string, getter: object): boolean =>
      isModule && !!ownDescriptor(owner, key)?.enumerable && onlyForwards(getter, false);
    forEachValue(owner, mayRead, (value, key) => {
      if (originalOf(value) === fn) found.properties.push({ owner, key, variables: variablesOf.get(owner) ?? [] });
      else if (depth < MAX_DEPTH && key !== 'prototype') enqueue(value, depth + 1);
    });
    if (depth < MAX_DEPTH) found.privateFields.push(...privateFieldsHolding(owner, fn));
  }
  return found;
}

/** Looks into all that these modules have made, a dependency's objects too: a router keeps a middleware far inside. */
export function keepersIn(modules: PreparedModule[], fn: object): Holder[] {
  const found: Holder[] = [];
  const seen = new Set<object>();
  const enqueue = (value: unknown): void => {
    const isOutOfBounds = value === globalThis || seen.size >= MAX_KEEPERS;
    if (isObject(value) && !isOutOfBounds && !mockNames.has(value) && !ArrayBuffer.isView(value)) seen.add(value);
  };
  for (const { exports, bindings } of modules) {
    enqueue(exports);
    for (const { imported, read } of bindings) if (!imported) enqueue(tryRead(read));
  }
  // What the project holds in plain sight is `sight`'s to find, and may be another owner of the function.
  const inSight = new Set([...seen].filter((value) => tryRead(() => isProjects(value))));
  for (const owner of seen) {
    const keys = (tryRead(() => Object.keys(owner)) ?? []) as string[];
    for (const key of keys.slice(0, MAX_KEYS)) {
      const value = tryRead(() => ownValue(owner, key));
      if (value === fn && !inSight.has(owner)) found.push(propertyHolder(owner, key));
      else if (originalOf(value) !== fn) enqueue(value);
    }
  }
  return found;
}

function privateFieldsHolding(owner: object, fn: object): Holder[] {
  return ((tryRead(() => lineageOf(owner).flatMap(privatesDeclaredIn)) ?? []) as ReturnType<typeof privatesDeclaredIn>)
    .filter((member) => member.kind === 'field' && member.has(owner) && member.read(owner) === fn)
    .map((member) => bindingHolder({ read: () => member.read(owner), write: (value) => member.write(owner, value) }));
}

/** Whether some prepared module got this object from `import` or `require`, perhaps as the default of a namespace. */
export function isImported(owner: object): boolean {
  const isOwner = (value: unknown): boolean =>
    value === owner || (isObject(value) && looksLikeModule(value) && peek(value, 'default') === owner);
  const holdsOwner = ({ imported, read }: Binding): boolean => imported && !!tryRead(() => isOwner(originalOf(read())));
  return allModules().some((module) => module.bindings.some(holdsOwner));
}
