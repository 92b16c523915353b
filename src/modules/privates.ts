// The `#private` members of an object, reached through the constructors of its classes.
import { PRIVATE_HAS, PRIVATE_READ, PRIVATE_WRITE, type PrivateMember } from '../protocol.js';
import { chainOf, classesOf, isEsClass, isFunction, type AnyFunction } from '../reflection.js';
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
