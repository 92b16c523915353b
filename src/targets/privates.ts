// Targets that a test names by a string: non-exported functions, `#private` members, and TypeScript's private ones.
import { identify, markerOf } from '../modules/identify.js';
import { looksLikeModule, moduleOf } from '../modules/namespaces.js';
import { lineageOf, privatesDeclaredIn, type Private } from '../modules/privates.js';
import type { Binding, PreparedModule } from '../modules/registry.js';
import {
  classWithPrototype,
  findProperty,
  isClass,
  isObject,
  isFunction,
  isPlainObject,
  memberKeys,
  nameOf,
  textOf,
  tryRead,
  type AnyFunction,
} from '../reflection.js';
import { notAFunction, onlyNested, severalVariables } from '../report/members.js';
import { usageError } from '../report/raise.js';
import { invalid, noSuchMember, requireLoader } from '../report/usage.js';
import { gatedSeam } from '../seams/gates/seam.js';
import { bindingHolder } from '../seams/places.js';
import { notPrepared, unpreparedSource } from '../report/unprepared.js';
import type { Target } from '../table/model.js';
import { functionTarget } from './functions.js';
import { functionFieldsOf } from './keyed/fields.js';
import { componentTarget, memberTarget } from './keyed/target.js';
import { moduleOfComponent, nestedNamesOf, nestedTarget } from './nested.js';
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
        `${fullName} has no gate, because it opts out. It can still be called with Whitebox.invokeMethod.`,
      );
    }
    if (!isFunction(sample)) throw notAFunction(fullName, name);
    const holder = bindingHolder({
      read: () => member.read(holderOf(owner)),
      write: (value) => member.write(holderOf(owner), value),
    });
    return functionTarget(sample, () => ({ holders: [holder], name: fullName }));
  }
  const seam = gatedSeam(identity.module, sites);
  // A class in a factory has private members of its own for each evaluation.
  const closure = member.static ? identity.closure : undefined;
  const invoke = (receiver: unknown, args: unknown[]): unknown => {
    const holder = holderOf(receiver as object);
    if (member.kind === 'accessor') return args.length > 0 ? member.write(holder, args[0]) : member.read(holder);
    return Reflect.apply(member.read(holder) as AnyFunction, receiver, args);
  };
  for (const { calls } of seam.sites) {
    calls.real.privateCalls.set(declaredIn, (origin) => {
      const isOwn = member.static
        ? origin.closure === closure
        : isObject(origin.receiver) && member.has(origin.receiver);
      return isOwn ? invoke : undefined;
    });
  }
  const within = member.static ? undefined : isFunction(owner) ? owner.prototype : owner;
  return { seam, name: seam.name, owner, within, closure };
}

/** The variable of a module that a name means, unless the owner is a class or an instance with a member of that name. */
export function findBinding(owner: object, name: string): Binding | undefined {
  const binding = bindingNamed(owner, name);
  const rivals = binding?.setsUp && moduleWithVariables(owner)?.bindings.filter((other) => other.name === name);
  if (rivals && rivals.length > 1) throw severalVariables(ownerName(owner), name);
  return binding;
}

export const moduleWithVariables = (owner: object): PreparedModule | undefined =>
  moduleOf(owner) ?? moduleOfComponent(owner);

function bindingNamed(owner: object, name: string): Binding | undefined {
  const isMemberFirst = isFunction(owner) ? isClass(owner) : !looksLikeModule(owner) && !isPlainObject(owner);
  const hasMember = name in owner || (isClass(owner) && name in owner.prototype);
  if (hasMember && (isMemberFirst || !moduleOf(owner))) return undefined;
  const binding = moduleWithVariables(owner)?.binding(name);
  return hasMember && binding?.setsUp ? undefined : binding;
}

/** For a name that the owner does not have. */
export function unknownName(owner: object, name: string, known: string[] = []): Error {
  const module = moduleOf(owner);
  if (!module && (looksLikeModule(owner) || isPlainObject(owner))) {
    const isModule = looksLikeModule(owner) || !!unpreparedSource(owner);
    requireLoader(`Reaching the private name '${name}'`);
    if (isModule) return notPrepared(`The private name '${name}' cannot be reached`, owner);
  }
  const nested = nestedNamesOf(owner);
  if (nested.includes(name)) return onlyNested(ownerName(owner), name);
  const members = [...memberKeys(owner), ...(isClass(owner) ? memberKeys(owner.prototype) : [])];
  const privates = lineageOf(owner)
    .flatMap(privatesDeclaredIn)
    .map((member) => member.name);
  const bindings = module?.bindings.map((binding) => binding.name) ?? [];
  const error = noSuchMember(
    ownerName(owner),
    name,
    [...bindings, ...members, ...privates, ...known, ...nested],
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
  const binding = declaredIn ? undefined : bindingNamed(owner, name);
  // By its name, a function of a body that sets the module up is that of every run, and not only of the latest.
  if (binding?.setsUp)
    return nestedTarget(owner, ownerName(owner), name) ?? variableTarget(owner, findBinding(owner, name) as Binding);
  if (binding) return variableTarget(owner, binding);
  const isStatic = isFunction(owner) && !!findProperty(declaredIn ?? owner, name);
  const holder = isFunction(owner) && !isStatic && owner.prototype ? owner.prototype : owner;
  if (declaredIn) {
    const target = memberTarget(isStatic ? declaredIn : declaredIn.prototype, name);
    return { seam: target.seam, name: target.name, within: holder };
  }
  if (findProperty(holder, name) || (isSharedOwner(holder) && functionFieldsOf(holder).has(name)))
    return memberTarget(holder, name);
  const nested = nestedTarget(owner, ownerName(owner), name);
  if (nested) return nested;
  throw unknownName(owner, name);
}

function variableTarget(owner: object, binding: Binding): Target {
  const value = tryRead(binding.read);
  const name = `${moduleWithVariables(owner)?.name}.${binding.name}`;
  if (isFunction(value))
    return functionTarget(value, () => ({ name, holders: binding.routed ? [] : [bindingHolder(binding)] }));
  const component = componentTarget(value);
  if (component) return component;
  throw notAFunction(name, binding.name, { value });
}

/** The private members that are recorded when their owner is mocked or spied on. */
export function privateTargetsOf(owner: object): Target[] {
  const module = moduleOf(owner);
  const members = lineageOf(owner)
    .flatMap(privatesDeclaredIn)
    .filter((member) => member.sites.length > 0 && !!member.static === isFunction(owner))
    .map((member) => privateMemberTarget(owner, member));
  const functions = module ? ownFunctionsOf(module).map((fn) => functionTarget(fn)) : [];
  return [...members, ...functions].map((target) => ({ ...target, owner, isPrivate: true }));
}

function ownFunctionsOf(module: PreparedModule): AnyFunction[] {
  const exported = new Set(module.manifest.exports.map(([, local]) => local));
  const { exports } = module;
  const isExported = (name: string, fn: unknown): boolean =>
    exported.has(name) || fn === exports || (!!exports && tryRead(() => Reflect.get(exports, name)) === fn);
  return module.bindings.flatMap<AnyFunction>(({ name, imported, setsUp, read }) => {
    const fn = imported || setsUp ? undefined : tryRead(read);
    const isOwn = isFunction(fn) && !isClass(fn) && markerOf(fn)?.key === module.registration.key && !!identify(fn);
    return isOwn && !isExported(name, fn) ? [fn] : [];
  });
}
