// The variables and fields that Whitebox reads and writes.
import { identify } from '../modules/identify.js';
import { moduleOf } from '../modules/namespaces.js';
import { lineageOf } from '../modules/privates.js';
import type { Binding } from '../modules/registry.js';
import {
  isFunction,
  isNamespace,
  isObject,
  nameOf,
  textOf,
  tryRead,
  type AnyFunction,
  type Key,
} from '../reflection.js';
import { invalid } from '../report/usage.js';
import { redefine } from '../seams/places.js';
import type { Undo } from '../table/model.js';
import type { Slot } from '../table/values.js';
import { environmentSlot } from './environment-slots.js';
import { mockObjects } from './mock-objects.js';
import { viewsOf } from './owners.js';
import { checkDeclaredIn, findBinding, findPrivate, moduleWithVariables, unknownName } from './privates.js';
import { propertySlot } from './property-slots.js';

export function findSlot(owner: object, key: Key, declaredIn?: AnyFunction): Slot {
  if (typeof key === 'symbol') return propertySlot(owner, key);
  const variable = environmentSlot(owner, key);
  if (variable) return variable;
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
    /^\[object (Window|Navigator)]$/.test(Object.prototype.toString.call(owner)) ||
    owner === tryRead(() => Reflect.get(globalThis, 'navigator')) ||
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

interface Copy {
  isFrozen?: boolean;
  write(value: unknown): Undo | undefined;
}

/** A CommonJS export is a copy of the variable, and importers read the copy. */
function exportedCopies(owner: object, binding: Binding, value: unknown): Copy[] {
  const exports = moduleOf(owner)?.exports;
  const views = exports ? viewsOf(owner).filter((view) => !isNamespace(view) || view === exports) : [];
  return views.flatMap((view) =>
    Object.entries(Object.getOwnPropertyDescriptors(view))
      .filter(([, descriptor]) => descriptor.enumerable && 'value' in descriptor && Object.is(descriptor.value, value))
      .filter(([key]) => key === binding.name || isObject(value))
      .map(([key, { writable, configurable }]) => ({
        isFrozen: !writable && !configurable,
        write: (next: unknown) => redefine(view, key, { value: next }),
      })),
  );
}

/** So is `export default config`, however it is compiled. */
function defaultCopy(owner: object, binding: Binding, value: unknown): Copy[] {
  const exported = moduleOf(owner)?.binding('default');
  const assign = exported?.write;
  if (!assign || exported === binding || !isObject(value) || tryRead(exported.read) !== value) return [];
  return [{ write: (next) => (assign(next), () => assign(value)) }];
}

function bindingSlot(owner: object, binding: Binding): Slot {
  const module = moduleWithVariables(owner);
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
    const copies = [...exportedCopies(owner, binding, previous), ...defaultCopy(owner, binding, previous)];
    if (copies.some(({ isFrozen }) => isFrozen))
      throw invalid(
        `${name} cannot be set for its importers, because the module has frozen its exports. Stub a function that reads it instead.`,
      );
    assign(value);
    const undos = copies.map((copy) => copy.write(value));
    return () => {
      assign(previous);
      for (const undo of undos) undo?.();
    };
  };
  return { name, holder: module as object, key: binding.name, read: binding.read, write };
}
