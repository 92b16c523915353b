// The wording of a member that cannot be a target.
import { findProperty, isFunction, isObject, keyText, memberKeys, nameOf, type Key } from '../reflection.js';
import type { UsageError } from './errors.js';
import { printValue } from './print.js';
import { usageError } from './raise.js';
import { invalid, noSuchMember } from './usage.js';

export function classCannotBeCalled(type: object): UsageError {
  const name = nameOf(type);
  return invalid(
    `${name} is a class, which cannot be called. Use whenNew(${name}) or verifyNew(${name}) for its construction, or name one of its members.`,
  );
}

export const componentIsClass = (type: object): UsageError =>
  invalid(
    `${nameOf(type)} is a class component, which React does not call. Name its method, as in when(Component.prototype, 'render').`,
  );

export const notAFunction = (name: string, key: Key, held?: { value: unknown }): UsageError =>
  invalid(
    `${name} is ${held ? `${printValue(held.value)}, ` : ''}not a function. To change a value, use Whitebox.setInternalState(owner, '${keyText(key)}', value).`,
  );

export function noPublicMember(
  owner: object,
  name: string,
  key: Key,
  { isPrivate, isMock }: { isPrivate: boolean; isMock: boolean },
): UsageError {
  const missing = (message: string): UsageError => usageError('NO_SUCH_MEMBER', message);
  const text = keyText(key);
  if (isPrivate)
    return missing(
      `${name} has no public member '${text}'. For a private one, use whenPrivate(owner, '${text}') or verifyPrivate(owner).`,
    );
  if (isFunction(owner) && isObject(owner.prototype) && findProperty(owner.prototype, key))
    return missing(`${name} has no static member '${text}'. For the method of its instances, name ${name}.prototype.`);
  const error = noSuchMember(name, key, memberKeys(owner));
  if (!isMock || error.message.includes('Did you mean')) return error;
  return missing(
    `${error.message} An abstract method leaves nothing to find: mock the class as a type, with mock<T>().`,
  );
}

export function severalNested(
  owner: string,
  name: string,
  choices: { name: string; around: string | undefined }[],
): UsageError {
  const isNamed = (around: string | undefined): boolean => !!around && around !== 'function';
  const lines = choices
    .slice(0, 12)
    .map((choice) => `  ${choice.name}, in ${isNamed(choice.around) ? choice.around : 'a function with no name'}`);
  const unique = choices.find(
    ({ around }) => isNamed(around) && choices.filter((other) => other.around === around).length === 1,
  );
  const remedy = unique
    ? `Name the function around it as the owner, or write its name in front, as in '${unique.around}.${name}'.`
    : 'Name the one that you mean by its value, as in when(fn), or stub the function around it.';
  return invalid(`${owner} has ${choices.length} nested functions called '${name}':\n${lines.join('\n')}\n${remedy}`);
}

export const severalVariables = (owner: string, name: string): UsageError =>
  invalid(
    `${owner} has a variable '${name}' in more than one of the functions that set it up, so there is no telling which is meant. Stub a function that uses it.`,
  );

export const onlyNested = (owner: string, name: string): UsageError =>
  usageError(
    'NO_SUCH_MEMBER',
    `'${name}' in ${owner} is made anew by the function around it, so there is no one variable to reach. Stub it with ` +
      `whenPrivate(owner, '${name}'). If that function sets the module up, Whitebox reaches its variables once it has run.`,
  );
