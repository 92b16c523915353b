// From an owner and a key to a target. What the member holds decides which of the files beside this one answers.
import { moduleOf } from '../../modules/namespaces.js';
import {
  findProperty,
  isFunction,
  isNamespace,
  isObject,
  tryRead,
  type AnyFunction,
  type Key,
  type Property,
} from '../../reflection.js';
import { noPublicMember, notAFunction } from '../../report/members.js';
import { originalOf, targetsOfStandIns } from '../../seams/stand-ins.js';
import type { Target } from '../../table/model.js';
import { renderSlotOf } from '../components.js';
import { refuseClass } from '../functions.js';
import { mockObjects } from '../mock-objects.js';
import { Owner, ownerName, viewsOf } from '../owners.js';
import { accessorTarget, standsForValue } from './accessors.js';
import { boundMethodTarget } from './bound.js';
import { exportTarget, isExport } from './exports.js';
import { functionFieldsOf } from './fields.js';
import { methodTarget, type Member } from './methods.js';

function propertyOf(object: object, key: Key): Property | undefined {
  // Node finds only some of a CommonJS module's exports for its namespace.
  const found =
    findProperty(object, key) ??
    (isNamespace(object) ? findProperty(viewsOf(object).at(-1) as object, key) : undefined);
  if (found && (found.descriptor.value !== undefined || found.descriptor.get || found.descriptor.set)) return found;
  // A proxy may have members that it does not describe.
  const value = mockObjects.has(object) ? undefined : tryRead(() => Reflect.get(object, key));
  return isFunction(value) ? { holder: object, descriptor: { value } } : found;
}

function functionMember(member: Member, value: AnyFunction): Target {
  const { owner, key, property, fn } = member;
  const standIn = targetsOfStandIns.get(value);
  if (standIn?.owner === owner.object && standIn.key === key) return standIn;
  if (standIn && value === fn) {
    const isInherited = property.holder !== owner.object && owner.kind !== 'module';
    return isInherited
      ? { seam: standIn.seam, name: owner.nameOf(key), owner: owner.object, within: owner.object }
      : standIn;
  }
  refuseClass(fn);
  return boundMethodTarget(member) ?? (isExport(member) ? exportTarget(member) : methodTarget(member));
}

/** The function of a component that is an object. */
export function componentTarget(value: unknown): Target | undefined {
  const slot = renderSlotOf(value);
  if (!slot) return undefined;
  const fn = originalOf(slot.fn);
  refuseClass(fn);
  return exportTarget({
    owner: new Owner(slot.holder),
    key: slot.key,
    fn,
    property: findProperty(slot.holder, slot.key) as Property,
  });
}

export function targetIn(owner: Owner, key: Key): Target {
  const { object } = owner;
  const property = propertyOf(object, key);
  if (!property) {
    const field = owner.kind === 'prototype' && functionFieldsOf(object).get(key);
    if (field) return field;
    const isPrivate = typeof key === 'string' && (key[0] === '#' || !!moduleOf(object)?.binding(key));
    throw noPublicMember(object, ownerName(object), key, { isPrivate, isMock: mockObjects.has(object) });
  }

  const { descriptor, holder } = property;
  const isAccessor = !!(descriptor.get ?? descriptor.set);
  const isReadable = !isAccessor || (!!descriptor.get && standsForValue(owner, descriptor.get));
  const value: unknown = isAccessor ? isReadable && tryRead(() => Reflect.get(holder, key, object)) : descriptor.value;
  if (isFunction(value)) return functionMember({ owner, key, property, fn: originalOf(value) }, value);
  const component = isObject(value) && componentTarget(value);
  if (component) return { ...component, owner: object };
  if (isAccessor) return accessorTarget(owner, key, property);
  throw notAFunction(owner.nameOf(key), key, { value });
}

export const memberTarget = (object: object, key: Key): Target =>
  mockObjects.get(object)?.member(key) ?? targetIn(new Owner(object), key);
