// Targets that a test names by a string: non-exported functions, `#private` members, and TypeScript's private ones.
import { identify, markerOf } from '../modules/identify.js';
import { looksLikeModule, moduleOf } from '../modules/namespaces.js';
import { lineageOf, privatesDeclaredIn, type Private } from '../modules/privates.js';
import type { Binding, PreparedModule } from '../modules/registry.js';
import {
  classWithPrototype,
  findProperty,
  isClass,
  isEsClass,
  isFunction,
  isPlainObject,
  memberKeys,
  nameOf,
  textOf,
  tryRead,
  type AnyFunction,
} from '../reflection.js';
import { printValue } from '../report/print.js';
import { usageError } from '../report/raise.js';
import { invalid, noSuchMember, requireLoader } from '../report/usage.js';
import { receiverSeam } from '../seams/gated.js';
import { bindingHolder } from '../seams/holders.js';
import { swappedFunction, targetsOfStandIns } from '../seams/swapped.js';
import { notPrepared, unpreparedSource } from '../seams/unprepared.js';
import type { Target } from '../table/model.js';
import { arrowFieldsOf, functionTarget, memberTarget } from './functions.js';
import { moduleAsOwner, ownerName } from './owners.js';

const isSharedOwner = (owner: object): boolean => isFunction(owner) || !!classWithPrototype(owner);

export function checkDeclaredIn(owner: object, declaredIn: AnyFunction | undefined): void {
  if (declaredIn && !lineageOf(owner).includes(declaredIn)) {
    throw invalid(`declaredIn is ${nameOf(declaredIn)}, which is not a class of ${ownerName(owner)}.`);
  }
}

/** The nearest `#name`. On a class, a static one comes before one of its instances. */
export function findPrivate(owner: object, name: string, declaredIn?: AnyFunction): Private {
  checkDeclaredIn(owner, declaredIn);
  const classes = declaredIn ? [declaredIn] : lineageOf(owner);
  const all = classes.flatMap(privatesDeclaredIn);
  const named = all.filter((member) => member.name === name);
  const found = named.find((member) => !!member.static === isFunction(owner)) ?? named[0];
  const unreachable = classes.find(
    (type) => !identify(type) && new RegExp(`${name.replaceAll('$', '\\$')}\\b`).test(textOf(type)),
  );
  if (unreachable && (!found || classes.indexOf(unreachable) < classes.indexOf(found.declaredIn))) {
    throw notPrepared(`${nameOf(unreachable)}.${name} cannot be reached`, unreachable);
  }
  if (found) return found;
  const lowered = classes.find((type) => wasLowered(type, name));
  if (lowered) {
    throw usageError(
      'NOT_PREPARED',
      `${nameOf(lowered)}.${name} cannot be reached, because the compiler has turned it into a WeakMap or a WeakSet. ` +
        "Compile tests for the target 'ES2022' or later. Some compilers also do this to a class that has decorators.",
    );
  }
  throw noSuchMember(
    declaredIn ? nameOf(declaredIn) : ownerName(owner),
    name,
    all.map((member) => member.name),
    'private member',
  );
}

function wasLowered(type: AnyFunction, name: string): boolean {
  const bare = name.slice(1).replaceAll('$', '\\$');
  const pattern = new RegExp(`^(_(\\w+_)?${bare}\\d*|${bare}_(fn|get|set)\\d*|_(get|set)_${bare})$`);
  const bindings = identify(type)?.module.bindings ?? [];
  return (
    bindings.some((binding) => pattern.test(binding.name)) ||
    new RegExp(`\\b(_(\\w+_)?${bare}|${bare}_fn)\\b`).test(textOf(type).replace(/\.\w+/g, ''))
  );
}

function privateMemberTarget(owner: object, member: Private): Target {
  const { declaredIn, identity, sites, name } = member;
  const holderOf = (receiver: object): object => (member.static ? declaredIn : receiver);
  const sample = member.kind !== 'accessor' && member.has(holderOf(owner)) ? member.read(holderOf(owner)) : undefined;
  const fullName = `${nameOf(declaredIn)}.${name}`;
  if (sites.length === 0) {
    if (member.kind !== 'field') {
      throw usageError(
        'NOT_PREPARED',
        `${fullName} has no gate, because it opts out or its class is declared inside a function. It can still be called with Whitebox.invokeMethod.`,
      );
    }
    if (!isFunction(sample))
      throw invalid(
        `${fullName} is not a function. To change a value, use Whitebox.setInternalState(owner, '${name}', value).`,
      );
    const holder = bindingHolder({
      read: () => member.read(holderOf(owner)),
      write: (value) => member.write(holderOf(owner), value),
    });
    const isGated = targetsOfStandIns.has(sample) || identify(sample);
    return isGated ? functionTarget(sample) : swappedFunction(sample, { owner, holders: [holder], name: fullName });
  }
  const flavour = identity.module.manifest.sites[sites[0] as number]?.flavour ?? 'plain';
  const seam = receiverSeam(identity.module, sites, flavour, (receiver, args) => {
    const holder = holderOf(receiver);
    if (member.kind === 'accessor') return args.length > 0 ? member.write(holder, args[0]) : member.read(holder);
    return Reflect.apply(member.read(holder) as AnyFunction, receiver, args);
  });
  const within = member.static ? undefined : isFunction(owner) ? owner.prototype : owner;
  return { seam, name: seam.name, owner, within };
}

/** The variable of a module that a name means, unless the owner is a class or an instance with a member of that name. */
export function findBinding(owner: object, name: string): Binding | undefined {
  const isMemberFirst = isFunction(owner) ? isClass(owner) : !looksLikeModule(owner) && !isPlainObject(owner);
  const hasMember = name in owner || (isClass(owner) && name in owner.prototype);
  return isMemberFirst && hasMember ? undefined : moduleOf(owner)?.binding(name);
}

/** For a name that the owner does not have. */
export function unknownName(owner: object, name: string, known: string[] = []): Error {
  const module = moduleOf(owner);
  if (!module && (looksLikeModule(owner) || isPlainObject(owner))) {
    const isModule = looksLikeModule(owner) || !!unpreparedSource(owner);
    if (isModule || name) requireLoader(`Reaching the private name '${name}'`);
    if (isModule) return notPrepared(`The private name '${name}' cannot be reached`, owner);
  }
  const members = [...memberKeys(owner), ...(isClass(owner) ? memberKeys(owner.prototype) : [])];
  const privates = lineageOf(owner)
    .flatMap(privatesDeclaredIn)
    .map((member) => member.name);
  const bindings = module?.bindings.map((binding) => binding.name) ?? [];
  const error = noSuchMember(
    ownerName(owner),
    name,
    [...bindings, ...members, ...privates, ...known],
    moduleAsOwner(owner) ? 'top-level name' : 'member',
  );
  if (module || !isPlainObject(owner) || error.message.includes('Did you mean')) return error;
  return usageError(
    'NO_SUCH_MEMBER',
    `${error.message} For a private name of a module, pass what 'import * as' gives.`,
  );
}

export function privateTarget(owner: object, name: string, declaredIn?: AnyFunction): Target {
  return { ...namedTarget(owner, name, declaredIn), owner, isPrivate: true };
}

function namedTarget(owner: object, name: string, declaredIn?: AnyFunction): Target {
  if (name[0] === '#') return privateMemberTarget(owner, findPrivate(owner, name, declaredIn));
  checkDeclaredIn(owner, declaredIn);
  const binding = declaredIn ? undefined : findBinding(owner, name);
  if (binding) {
    const value = tryRead(binding.read);
    const fullName = `${moduleOf(owner)?.name}.${name}`;
    if (!isFunction(value)) {
      throw invalid(
        `${fullName} is ${printValue(value)}, not a function. To change a value, use Whitebox.setInternalState(owner, '${name}', value).`,
      );
    }
    const isGated = targetsOfStandIns.has(value) || isEsClass(value) || identify(value);
    return isGated
      ? functionTarget(value)
      : swappedFunction(value, { owner, holders: [bindingHolder(binding)], name: fullName });
  }
  const isStatic = isFunction(owner) && !!findProperty(declaredIn ?? owner, name);
  const holder = isFunction(owner) && !isStatic && owner.prototype ? owner.prototype : owner;
  if (declaredIn) {
    const target = memberTarget(isStatic ? declaredIn : declaredIn.prototype, name);
    return { seam: target.seam, name: target.name, within: holder };
  }
  if (!findProperty(holder, name) && !(isSharedOwner(holder) && arrowFieldsOf(holder).has(name)))
    throw unknownName(owner, name);
  return memberTarget(holder, name);
}

/** The private members that are recorded when their owner is mocked or spied on. */
export function privateTargetsOf(owner: object): Target[] {
  const module = moduleOf(owner);
  const members = lineageOf(owner)
    .flatMap(privatesDeclaredIn)
    .filter((member) => member.sites.length > 0 && !!member.static === isFunction(owner))
    .map((member) => privateMemberTarget(owner, member));
  const functions = module ? ownFunctionsOf(module).map(functionTarget) : [];
  return [...members, ...functions].map((target) => ({ ...target, owner, isPrivate: true }));
}

function ownFunctionsOf(module: PreparedModule): AnyFunction[] {
  const exported = new Set(module.manifest.exports.map(([, local]) => local));
  const { exports } = module;
  const isExported = (name: string, fn: unknown): boolean =>
    exported.has(name) || fn === exports || (!!exports && tryRead(() => Reflect.get(exports, name)) === fn);
  return module.bindings.flatMap<AnyFunction>(({ name, imported, read }) => {
    const fn = imported ? undefined : tryRead(read);
    const isOwn = isFunction(fn) && !isClass(fn) && markerOf(fn)?.key === module.registration.key && !!identify(fn);
    return isOwn && !isExported(name, fn) ? [fn] : [];
  });
}
