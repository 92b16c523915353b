// Turns what a test names into a target: a function, or an owner and a key.
import { identify, type Identity } from '../modules/identify.js';
import { looksLikeModule, moduleOf } from '../modules/namespaces.js';
import {
  classWithPrototype,
  findProperty,
  flavourOf,
  isEsClass,
  isFunction,
  isNamespace,
  isObject,
  keyText,
  memberKeys,
  nameOf,
  ownValue,
  tryRead,
  type AnyFunction,
  type Key,
  type Property,
} from '../reflection.js';
import { printValue } from '../report/print.js';
import { usageError } from '../report/raise.js';
import { invalid, noSuchMember } from '../report/usage.js';
import { fieldSeam, gatedSeam } from '../seams/gated.js';
import { gateSite } from '../seams/gates.js';
import { isImported, propertyHolder, standardOwners } from '../seams/holders.js';
import { swappedFunction, swappedMember, targetsOfStandIns } from '../seams/swapped.js';
import { notPrepared, unpreparedSource } from '../seams/unprepared.js';
import type { Target } from '../table/model.js';
import { mockObjects } from './mock-objects.js';
import { isExportGetter, memberName, moduleAsOwner, ownerName, viewsOf } from './owners.js';

function gatedTarget(fn: AnyFunction, identity: Identity): Target {
  const { module, index, instance } = identity;
  // Every instance's copy of a `function` field does the same, so one can stand for all.
  if (!instance && identity.site.field) gateSite(identity).fn ??= fn;
  if (!instance)
    return (identity.site.field ? fieldSeam(module, index, flavourOf(fn)) : gatedSeam([[fn, identity]])).target;
  const seam = fieldSeam(module, index, flavourOf(fn), [instance, fn]);
  const target: Target = {
    seam,
    name: seam.name,
    owner: instance,
    within: instance,
    excludes: (receiver) => receiver !== instance,
  };
  seam.show(fn, target);
  return target;
}

function refuseClass(fn: AnyFunction): void {
  if (!isEsClass(fn)) return;
  const name = nameOf(fn);
  throw invalid(
    `${name} is a class, which cannot be called. Use whenNew(${name}) or verifyNew(${name}) for its construction, or name one of its members.`,
  );
}

export function functionTarget(fn: AnyFunction): Target {
  const standIn = targetsOfStandIns.get(fn);
  if (standIn) return standIn;
  const identity = identify(fn);
  if (!identity || identity.site.class) refuseClass(fn);
  return identity ? gatedTarget(fn, identity) : swappedFunction(fn);
}

export function memberTarget(owner: object, key: Key): Target {
  const mock = mockObjects.get(owner);
  const mocked = mock?.member(key);
  if (mocked) return mocked;
  const property =
    findProperty(owner, key) ??
    (isNamespace(owner)
      ? viewsOf(owner)
          .map((view) => findProperty(view, key))
          .at(-1)
      : undefined);
  if (!property) return fieldOfEveryInstance(owner, key) ?? missing(owner, key);
  const { descriptor } = property;
  const isAccessor = !('value' in descriptor);
  if (isAccessor && !standsForFunction(owner, key, descriptor)) return accessorTarget(owner, key, property);

  const value: unknown = isAccessor ? Reflect.get(property.holder, key, owner) : descriptor.value;
  if (!isFunction(value)) {
    const name = memberName(ownerName(owner), key);
    throw invalid(
      `${name} is ${printValue(value)}, not a function. To change a value, use Whitebox.setInternalState(owner, '${keyText(key)}', value).`,
    );
  }
  const isInherited = property.holder !== owner && !looksLikeModule(owner);
  const standIn = targetsOfStandIns.get(value);
  if (standIn) return isInherited ? narrowed(standIn, owner, key) : standIn;
  refuseClass(value);
  const unbound = boundMethodTarget(owner, key, value);
  if (unbound) return unbound;
  const identity = identify(value);
  // An arrow's gate sees no receiver, so it cannot tell one heir from another.
  if (!identity || (isInherited && identity.site.arrow)) return ungatedMember(owner, key, value, property);
  const target = gatedTarget(value, identity);
  if (isInherited || (identity.site.field && !identity.instance)) return narrowed(target, owner, key);
  if (identity.site.member || moduleAsOwner(owner) || looksLikeModule(owner)) return { ...target, owner };
  // The function may be a member of other objects too, and those are not meant.
  const excludes = (receiver: unknown): boolean => {
    const holder = isObject(receiver) ? findProperty(receiver, key) : undefined;
    return !!holder && holder.holder !== owner && holder.descriptor.value === value && !moduleAsOwner(holder.holder);
  };
  return { ...target, owner, excludes };
}

/** After `this.save = this.save.bind(this)`, the method's own gate sees the calls of every copy. */
function boundMethodTarget(owner: object, key: Key, value: AnyFunction): Target | undefined {
  if (ownValue(value, 'name') !== `bound ${keyText(key)}`) return undefined;
  const method: unknown = findProperty(Object.getPrototypeOf(owner) as object, key)?.descriptor.value;
  const identity = isFunction(method) ? identify(method) : undefined;
  if (!identity) return undefined;
  const seam = gatedSeam([[method as AnyFunction, identity]]);
  const target = narrowed(seam.target, owner, key);
  targetsOfStandIns.set(value, target);
  seam.show(value, target);
  return target;
}

function narrowed(target: Target, owner: object, key: Key): Target {
  return { seam: target.seam, name: memberName(ownerName(owner), key), owner, within: owner };
}

function missing(owner: object, key: Key): never {
  const name = ownerName(owner);
  if (typeof key === 'string' && (key[0] === '#' || moduleOf(owner)?.binding(key))) {
    throw usageError(
      'NO_SUCH_MEMBER',
      `${name} has no public member '${key}'. For a private one, use whenPrivate(owner, '${key}') or verifyPrivate(owner).`,
    );
  }
  if (isFunction(owner) && isObject(owner.prototype) && findProperty(owner.prototype, key)) {
    throw usageError(
      'NO_SUCH_MEMBER',
      `${name} has no static member '${keyText(key)}'. For the method of its instances, name ${name}.prototype.`,
    );
  }
  const error = noSuchMember(name, key, memberKeys(owner));
  if (!mockObjects.has(owner) || error.message.includes('Did you mean')) throw error;
  throw usageError(
    'NO_SUCH_MEMBER',
    `${error.message} An abstract method leaves nothing to find: mock the class as a type, with mock<T>().`,
  );
}

/** An export, or a global such as `fetch`, that happens to be defined as a getter. */
function standsForFunction(owner: object, key: Key, { get }: PropertyDescriptor): boolean {
  if (!get || targetsOfStandIns.has(get)) return false;
  const isSafeToRead =
    owner === globalThis ||
    isExportGetter(owner, get) ||
    (!identify(get as AnyFunction) && !classWithPrototype(owner) && standardOwners().has(owner));
  return isSafeToRead && isFunction(tryRead(() => Reflect.get(owner, key)));
}

function accessorTarget(owner: object, key: Key, property: Property): Target {
  const sides = [property.descriptor.get, property.descriptor.set].filter(isFunction);
  const parts = sides.map((side): [AnyFunction, Identity | undefined] => [side, identify(side)]);
  const isGated = parts.every((part): part is [AnyFunction, Identity] => !!part[1]);
  const target = targetsOfStandIns.get(sides[0] as object) ?? (isGated ? gatedSeam(parts, true).target : undefined);
  if (target) return property.holder === owner ? { ...target, owner } : narrowed(target, owner, key);
  if (isNamespace(owner) || moduleOf(owner)?.binding(String(key))) {
    throw invalid(
      `${memberName(ownerName(owner), key)} is not a function. To change a value, use Whitebox.setInternalState(owner, '${keyText(key)}', value).`,
    );
  }
  return swapOnOwner(owner, key, property);
}

function ungatedMember(owner: object, key: Key, fn: AnyFunction, property: Property): Target {
  const isModule = !!moduleAsOwner(owner) || looksLikeModule(owner);
  if (!isModule && (property.holder !== owner || classWithPrototype(owner))) return swapOnOwner(owner, key, property);
  const standard = standardOwners();
  const views = viewsOf(owner);
  const standardName = views.map((view) => standard.get(view)).find((name) => name !== undefined);
  if (!isModule && standardName === undefined && views.length === 1 && !isImported(owner))
    return swapOnOwner(owner, key, property);

  const name = memberName(standardName ?? ownerName(owner), key);
  if (isModule && standardName === undefined && !moduleOf(owner)) {
    // Swapping the export of one's own unprepared file would miss its inner calls, and nothing would say so.
    const source = unpreparedSource(fn);
    const isOwnFile = !!source && !source.includes("'packages'");
    if (isOwnFile || (isNamespace(owner) && ![...standard.keys()].some((holder) => ownValue(holder, key) === fn))) {
      throw notPrepared(
        `${name} cannot be intercepted`,
        fn,
        isOwnFile || views.length === 1 ? '' : 'Or name its default export as the owner.',
      );
    }
  }
  const holders = views.map((view) => propertyHolder(view, key));
  return { ...swappedFunction(fn, { owner, holders, name }), owner };
}

function swapOnOwner(owner: object, key: Key, property: Property): Target {
  const { holder } = property;
  const standard = standardOwners();
  const process = ownValue(globalThis, 'process') ?? tryRead(() => Reflect.get(globalThis, 'process'));
  const isStream =
    key === 'write' && isObject(process) && ['stdout', 'stderr'].some((name) => Reflect.get(process, name) === owner);
  const isStandard = standard.has(owner) || isStream;
  // A property defined on `localStorage` would be stored as an item.
  const takesNoProperty = !Object.isExtensible(owner) || Object.prototype.toString.call(owner) === '[object Storage]';
  // A mixin's method must be swapped where it is declared, or `super.m()` would miss it.
  const heir = classWithPrototype(owner);
  const declarer = heir && classWithPrototype(holder);
  if (holder !== owner && (takesNoProperty || (declarer && identify(declarer)))) {
    return narrowed(
      swappedMember(holder, key, property, memberName(ownerName(holder), key), standard.has(holder)),
      owner,
      key,
    );
  }
  return swappedMember(owner, key, property, memberName(standard.get(owner) ?? ownerName(owner), key), isStandard);
}

/** The arrow fields that instances of a prototype's class get, nearest class first. */
export function arrowFieldsOf(prototype: object): Map<Key, Target> {
  const targets = new Map<Key, Target>();
  for (let link: object | null = prototype; link; link = Object.getPrototypeOf(link) as object | null) {
    const type = classWithPrototype(link);
    const identity = type && isEsClass(type) ? identify(type) : undefined;
    for (const { name, site, flavour = 'plain' } of identity?.site.class?.fields ?? []) {
      if (!identity || site === undefined || name[0] === '#' || targets.has(name)) continue;
      const seam = fieldSeam(identity.module, site, flavour);
      targets.set(name, { seam, name: seam.name, owner: prototype, within: prototype });
    }
  }
  return targets;
}

const fieldOfEveryInstance = (owner: object, key: Key): Target | undefined =>
  classWithPrototype(owner) && arrowFieldsOf(owner).get(key);
