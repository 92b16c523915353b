// Checks of the arguments that several verbs share.
import { peek } from '../modules/getters.js';
import { moduleOf } from '../modules/namespaces.js';
import { isConstructible, isFunction, isKey, isNamespace, isObject, type AnyFunction } from '../reflection.js';
import { describePlace, type Place } from '../report/places.js';
import { printValue } from '../report/print.js';
import { usageError } from '../report/raise.js';
import { checkOptions, invalid, wrongArgument } from '../report/usage.js';
import { originalOf } from '../seams/stand-ins.js';
import type { Target } from '../table/model.js';
import type { Scope } from '../table/scope.js';
import { componentTarget, memberTarget } from '../targets/keyed/target.js';
import { mockObjects } from '../targets/mock-objects.js';
import { privateTarget } from '../targets/privates.js';
import { namedFunctionTarget } from '../targets/written.js';
import { stepsOfMocks } from './mocks/deep-steps.js';

/** A host that links modules by itself may give a namespace of its own making for one that `mockModule` serves. */
function mockBehind(value: object): object | undefined {
  const whole = isNamespace(value) && peek(value, 'default');
  const step = isObject(whole) ? stepsOfMocks.get(whole) : undefined;
  return step?.manner.givesFunctions && !step.parent && !moduleOf(value) ? step.mock : undefined;
}

export function asOwner(verb: string, value: unknown): object {
  if (Object.prototype.toString.call(value) === '[object Promise]') {
    throw invalid(`${verb} was given a promise. Put await before the import, or whatever else gave it.`);
  }
  // A module's exports may be seen through an overlay of ours while one of them is stubbed.
  if (isObject(value)) return isFunction(value) ? value : (mockBehind(value) ?? originalOf(value));
  throw wrongArgument(verb, 'a module, a class or an object', value);
}

export function asClass(verb: string, value: unknown): AnyFunction {
  if (isFunction(value) && isConstructible(value)) return value;
  throw wrongArgument(verb, 'a class or a constructor function', value);
}

export function asName(verb: string, value: unknown): string {
  if (typeof value === 'string' && value) return value;
  throw wrongArgument(verb, 'the name of a member, as a string', value);
}

export function declaredInOf(verb: string, options: unknown): AnyFunction | undefined {
  return checkOptions<{ declaredIn?: AnyFunction }>(verb, options, { declaredIn: ['a class', isFunction] }).declaredIn;
}

/** A function, or an owner and a key. */
export function asTarget(verb: string, subject: unknown, key: unknown): Target {
  if (key !== undefined) {
    if (!isKey(key) && typeof key !== 'number') throw wrongArgument(verb, 'the name of a member after its owner', key);
    return memberTarget(asOwner(verb, subject), typeof key === 'number' ? String(key) : key);
  }
  if (isFunction(subject)) return namedFunctionTarget(subject);
  const component = componentTarget(subject);
  if (component) return component;
  if (subject === undefined) {
    throw invalid(
      `${verb} needs a function, but was given undefined. Check its spelling, and pass it without calling it, as in ` +
        `${verb}(rates.lookup). If it is not exported, use whenPrivate(module, 'name').`,
    );
  }
  throw invalid(
    `${verb} needs a function, or an owner and a key, but was given ${printValue(subject)}. ` +
      `Pass the function without calling it, as in ${verb}(rates.lookup), or write ${verb}(owner, 'name').`,
  );
}

/** The same, where the key may also be a private name. */
export function asAnyTarget(verb: string, subject: unknown, key: unknown): Target {
  const owner = typeof key === 'string' ? asOwner(verb, subject) : undefined;
  const isPrivate =
    !!owner && !((key as string) in owner) && !mockObjects.has(owner) && !isFunction(peek(owner, key as string));
  return isPrivate ? privateTarget(owner, key as string) : asTarget(verb, subject, key);
}

/** Notes a statement that fails its test unless it is finished. Gives the function that finishes it. */
export function begin(scope: Scope, place: Place, describe: () => [statement: string, advice: string]): () => void {
  const error = (): Error => {
    const [statement, advice] = describe();
    const where = describePlace(place);
    return usageError('UNFINISHED', `${statement}${where && ` at ${where}`} ${advice}`, place);
  };
  scope.unfinished.add(error);
  return () => void scope.unfinished.delete(error);
}
