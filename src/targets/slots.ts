// The variables and fields that Whitebox reads and writes.
import { identify } from '../modules/identify.js';
import { looksLikeModule, moduleOf } from '../modules/namespaces.js';
import { lineageOf } from '../modules/privates.js';
import type { Binding } from '../modules/registry.js';
import {
  findProperty,
  isFunction,
  isObject,
  nameOf,
  ownValue,
  textOf,
  tryRead,
  type AnyFunction,
  type Key,
} from '../reflection.js';
import { invalid } from '../report/usage.js';
import { redefine } from '../seams/holders.js';
import { notPrepared } from '../seams/unprepared.js';
import type { Undo } from '../table/model.js';
import type { Slot } from '../table/values.js';
import { mockObjects } from './mock-objects.js';
import { memberName, ownerName, viewsOf } from './owners.js';
import { checkDeclaredIn, findBinding, findPrivate, unknownName } from './privates.js';

type Environment = Record<string, string | undefined>;

export function findSlot(owner: object, key: Key, declaredIn?: AnyFunction): Slot {
  if (owner === (globalThis as { process?: { env?: object } }).process?.env)
    return environmentSlot(owner as Environment, String(key));
  if (typeof key === 'symbol') return propertySlot(owner, key);
  if (key[0] === '#') return privateSlot(owner, key, declaredIn);
  checkDeclaredIn(owner, declaredIn);
  if (declaredIn && isFunction(owner)) return findSlot(declaredIn, key);
  const binding = findBinding(owner, key);
  if (binding) return bindingSlot(owner, binding);
  const holder = viewsOf(owner).findLast((view) => key in view);
  if (holder) return propertySlot(holder, key, owner);
  const expected = expectedFields(owner);
  if (expected.includes(key) || takesNewNames(owner) || mockObjects.get(owner)?.takesAnyName)
    return propertySlot(owner, key);
  throw unknownName(owner, key, expected);
}

/** What these have depends on where the test runs, as `isTTY` does. */
function takesNewNames(owner: object): boolean {
  const { process } = globalThis as unknown as { process?: Record<string, unknown> };
  return (
    owner === globalThis ||
    owner === process ||
    (!!process && 'fd' in owner && ['stdout', 'stderr', 'stdin'].some((name) => process[name] === owner))
  );
}

/** The fields that the object's classes declare or use, which it may lack if its constructor did not run. */
function expectedFields(owner: object): string[] {
  return lineageOf(owner).flatMap((type) => {
    const declared = isFunction(owner) ? [] : (identify(type)?.site.class?.fields ?? []).map((field) => field.name);
    const receiver = isFunction(owner) ? nameOf(type).replaceAll('$', '\\$') : '_?this\\d*';
    const used = textOf(type).matchAll(new RegExp(`\\b${receiver}\\.([\\w$]+)`, 'g'));
    return [...declared.filter((name) => name[0] !== '#'), ...Array.from(used, (match) => match[1] ?? '')];
  });
}

function environmentSlot(environment: Environment, key: string): Slot {
  const set = (value: unknown): void => {
    if (value === undefined) Reflect.deleteProperty(environment, key);
    else environment[key] = String(value);
  };
  const write = (value: unknown): Undo => {
    const previous = environment[key];
    set(value);
    return () => set(previous);
  };
  return { name: `process.env.${key}`, holder: environment, key, read: () => environment[key], write };
}

function privateSlot(owner: object, key: string, declaredIn?: AnyFunction): Slot {
  const member = findPrivate(owner, key, declaredIn);
  const holder = member.static ? member.declaredIn : owner;
  const name = `${nameOf(member.declaredIn)}.${key}`;
  if (!member.has(holder)) {
    throw invalid(
      `${name} belongs to instances, and this object was not built by that class. Pass an instance, such as one from Whitebox.newInstance.`,
    );
  }
  const write = (value: unknown): Undo => {
    if (member.kind !== 'field')
      throw invalid(`${name} is not a field, so it cannot be set. Stub it with whenPrivate(owner, '${key}').`);
    const previous = member.read(holder);
    member.write(holder, value);
    return () => member.write(holder, previous);
  };
  return {
    name,
    holder,
    key: `${member.identity.module.registration.key}:${member.identity.index}${key}`,
    read: () => member.read(holder),
    write,
  };
}

function bindingSlot(owner: object, binding: Binding): Slot {
  const module = moduleOf(owner);
  const name = `${module?.name}.${binding.name}`;
  const write = (value: unknown): Undo => {
    const { write: assign } = binding;
    if (!assign && binding.imported)
      throw invalid(
        `${name} is an import, which cannot be set. Set it in the module that exports it, which needs the 'packages' setting if that is a dependency.`,
      );
    if (!assign)
      throw invalid(
        `${name} cannot be set: it is declared with 'using', or is a constant in a module that uses 'eval' or 'with'.`,
      );
    const previous = binding.read();
    assign(value);
    // A CommonJS export is a copy of the variable, and importers read the copy.
    const copies = module?.exports ? viewsOf(owner) : [];
    const undos = copies.flatMap((exports) =>
      Object.keys(exports)
        .filter((key) => Object.is(ownValue(exports, key), previous) && (key === binding.name || isObject(previous)))
        .filter((key) => !Object.getOwnPropertyDescriptor(exports, key)?.get)
        .map((key) => redefine(exports, key, { value })),
    );
    return () => {
      assign(previous);
      for (const undo of undos) undo?.();
    };
  };
  return { name, holder: module as object, key: binding.name, read: binding.read, write };
}

/** `view` is an interop copy of the owner, to be kept in step with it. */
function propertySlot(owner: object, key: Key, view = owner): Slot {
  const name = memberName(ownerName(owner), key);
  const write = (value: unknown): Undo => {
    const { set, get } = findProperty(owner, key)?.descriptor ?? {};
    if (get && !set && looksLikeModule(owner) && !moduleOf(owner)) throw notPrepared(`${name} cannot be set`, owner);
    if (get && !set && looksLikeModule(owner))
      throw invalid(`${name} is exported from another module. Set it in the module that declares it.`);
    const undo = redefine(owner, key, { value }) ?? assignProperty(owner, key, value);
    if (!undo && looksLikeModule(owner) && !moduleOf(owner)) throw notPrepared(`${name} cannot be set`, owner);
    if (!undo)
      throw invalid(
        `${name} cannot be set, because its owner is frozen or is a module that does not declare it. Set the variable that holds the owner instead.`,
      );
    const undoInView =
      view !== owner && !Object.getOwnPropertyDescriptor(view, key)?.get ? redefine(view, key, { value }) : undefined;
    return () => {
      undo();
      undoInView?.();
    };
  };
  return { name, holder: owner, key, read: () => Reflect.get(owner, key), write };
}

function assignProperty(owner: object, key: Key, value: unknown): Undo | undefined {
  const previous = tryRead(() => Reflect.get(owner, key));
  return Reflect.set(owner, key, value) ? () => void Reflect.set(owner, key, previous) : undefined;
}
