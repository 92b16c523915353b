// The `#private` members of an object, reached through the constructors of its classes.
import { PRIVATE_HAS, PRIVATE_READ, PRIVATE_WRITE, type PrivateMember } from '../protocol.js';
import { chainOf, classesOf, isEsClass, isFunction, textOf, type AnyFunction } from '../reflection.js';
import { identify, type Identity } from './identify.js';

export interface Private extends PrivateMember {
  declaredIn: AnyFunction;
  identity: Identity;
  has(object: object): boolean;
  read(object: object): unknown;
  write(object: object, value: unknown): void;
}

export function privatesDeclaredIn(declaredIn: AnyFunction): Private[] {
  const identity = isEsClass(declaredIn) ? identify(declaredIn) : undefined;
  const access = identity?.privates;
  if (!access) return [];
  return (identity.site.class?.privates ?? []).map((member, index) => ({
    ...member,
    declaredIn,
    identity,
    has: (object) => access(index, object, PRIVATE_HAS) as boolean,
    read: (object) => access(index, object, PRIVATE_READ),
    write: (object, value) => void access(index, object, PRIVATE_WRITE, value),
  }));
}

/** A class and its ancestors, or the classes of an instance or a prototype. Nearest first. */
export const lineageOf = (owner: object): AnyFunction[] =>
  isFunction(owner) ? chainOf(owner).filter(isFunction) : classesOf(owner);

/** An instance's private fields with their values, or `undefined` if it has some that are out of reach. */
export function privateFieldsOf(instance: object): [string, unknown][] | undefined {
  const fields: [string, unknown][] = [];
  for (const type of classesOf(instance)) {
    if (!isEsClass(type)) continue;
    if (!identify(type) && /\bthis\.#/.test(textOf(type))) return undefined;
    for (const member of privatesDeclaredIn(type)) {
      // An arrow field is a method in all but name, and is a different closure in every instance.
      const isState = member.kind === 'field' && !member.static && member.sites.length === 0;
      if (isState && member.has(instance)) fields.push([member.name, member.read(instance)]);
    }
  }
  return fields;
}
