import { identify } from '../modules/identify.js';
import { isEsClass, isFunction, isKey, isPlainObject, nameOf, textOf, type Key } from '../reflection.js';
import { printValue } from '../report/print.js';
import { invalid, wrongArgument } from '../report/usage.js';
import { notPrepared } from '../report/unprepared.js';
import { currentScope, refuseLeftoverWork } from '../table/current.js';
import { overwrite } from '../table/values.js';
import { hollowInstance } from '../targets/constructors.js';
import { findBinding } from '../targets/privates.js';
import { findSlot } from '../targets/slots.js';
import { asClass, asName, asOwner, declaredInOf } from './arguments.js';
import { allOrNothing } from '../seams/places.js';
import { Handle } from './handle.js';

const asKey = (verb: string, name: unknown): Key => (typeof name === 'symbol' ? name : asName(verb, name));

function getInternalState(owner: unknown, name: unknown, options?: unknown): unknown {
  const verb = 'getInternalState';
  return findSlot(asOwner(verb, owner), asKey(verb, name), declaredInOf(verb, options)).read();
}

function setInternalState(given: unknown, nameOrValues: unknown, ...rest: unknown[]): Handle {
  const verb = 'setInternalState';
  const owner = asOwner(verb, given);
  if (isKey(nameOrValues) ? rest.length === 0 : !isPlainObject(nameOrValues)) {
    throw wrongArgument(verb, 'a name and a value, or an object of names and values', nameOrValues);
  }
  const values = (isKey(nameOrValues) ? { [nameOrValues]: rest.shift() } : nameOrValues) as Record<Key, unknown>;
  const declaredIn = declaredInOf(verb, rest[0]);
  refuseLeftoverWork();
  const scope = currentScope();
  const slots = Reflect.ownKeys(values).map((key) => [findSlot(owner, key, declaredIn), values[key]] as const);
  return new Handle(allOrNothing((add) => slots.forEach(([slot, value]) => add(overwrite(scope, slot, value)))));
}

function invokeMethod(given: unknown, givenName: unknown, ...args: unknown[]): unknown {
  const owner = asOwner('invokeMethod', given);
  const name = asKey('invokeMethod', givenName);
  const slot = findSlot(owner, name);
  const method = slot.read();
  if (!isFunction(method))
    throw invalid(`${slot.name} is ${printValue(method)}, not a function. Read it with Whitebox.getInternalState.`);
  const isTopLevel = typeof name === 'string' && !!findBinding(owner, name);
  // A static private method works only on the class that declares it.
  const receiver = isTopLevel ? undefined : isFunction(slot.holder) && String(name)[0] === '#' ? slot.holder : owner;
  return Reflect.apply(method, receiver, args);
}

function newInstance(given: unknown): object {
  const type = asClass('newInstance', given);
  if (identify(type)) return hollowInstance(type);
  if (isEsClass(type) && !/#\w/.test(textOf(type))) return Object.create(type.prototype) as object;
  if (isEsClass(type) || /\[native code]/.test(textOf(type)))
    throw notPrepared(`${nameOf(type)} cannot be built without its constructor`, type);
  return Object.create(type.prototype) as object;
}

export const Whitebox = { getInternalState, setInternalState, invokeMethod, newInstance };
