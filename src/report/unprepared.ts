// Says why something cannot be intercepted.
import { host } from '../host.js';
import { peek } from '../modules/getters.js';
import { allModules } from '../modules/registry.js';
import { isFunction, isNamespace, isNative, keyText, memberKeys, textOf, type Key } from '../reflection.js';
import type { UsageError } from './errors.js';
import { relativeToRoot } from './places.js';
import { usageError } from './raise.js';
import { requireLoader } from './usage.js';

function sourceFileOf(value: object): string | undefined {
  const fn = isFunction(value)
    ? value
    : memberKeys(value)
        .map((key) => peek(value, key))
        .find(isFunction);
  return fn && host()?.fileOf?.(fn);
}

/** Such as `src/old.js is not prepared, because …`, if the value is from a file that is not. */
export function unpreparedSource(value: object): string | undefined {
  const file = sourceFileOf(value);
  if (!file) return undefined;
  const isRegistered = allModules().some(
    ({ registration }) => relativeToRoot(registration.file) === relativeToRoot(file),
  );
  const otherwise = `${relativeToRoot(file)} is not prepared, because it could not be parsed, or was loaded before powerseam or past it.`;
  return isRegistered ? undefined : (describeUnprepared(file) ?? otherwise);
}

export function describeUnprepared(file: string): string | undefined {
  const reason = host()?.whyUnprepared?.(file);
  return reason && `${relativeToRoot(file)} is not prepared, because ${reason}`;
}

function likelyCause(value: object): string {
  if (isNamespace(value) && !memberKeys(value).some((key) => isFunction(peek(value, key)))) {
    return "It is excluded, or in a package that is not in the 'packages' setting, or this host cannot tell it from other modules because it exports no function.";
  }
  if (!isFunction(value)) {
    return "It is not a prepared module. If it is a dependency, add its name to the 'packages' setting; if it is yours, check 'include' and 'exclude'.";
  }
  if (isNative(value)) return 'It is a bound or built-in function.';
  if (/^[^]{0,300}['"]use no powerseam['"]/.test(textOf(value))) return "It has the directive 'use no powerseam'.";
  if (sourceFileOf(value))
    return 'It is an anonymous callback, which gets no gate. Stub the function that it is written in, or what it calls.';
  return "It is an anonymous callback, or is not from a prepared module. If it is from a dependency, add that to the 'packages' setting.";
}

/** `subject` is the function, class or module that has no gates. */
export function notPrepared(problem: string, subject: object, remedy = ''): UsageError {
  requireLoader(`${problem.replace(/ cannot .*/, '')}`);
  return usageError(
    'NOT_PREPARED',
    [`${problem}.`, unpreparedSource(subject) ?? likelyCause(subject), remedy].filter(Boolean).join(' '),
  );
}

const isFromDependency = (source: string | undefined): boolean => !!source?.includes("'packages'");

/** Swapping a function of one's own unprepared file would miss that file's inner calls, and nothing would say so. */
export function requireOwnFilesPrepared(name: string, fn: object): void {
  const source = unpreparedSource(fn);
  if (source && !isFromDependency(source)) throw notPrepared(`${name} cannot be intercepted`, fn);
}

export function heldNowhere(name: string, fn: object, isOwnerNamed: boolean): UsageError {
  const problem = `${name} cannot be intercepted, since it has no gate and is held nowhere that can be written`;
  return notPrepared(problem, fn, isOwnerNamed ? '' : "If an object holds it, name that: when(owner, 'name').");
}

export const notRedefinable = (name: string, key: Key, fn: object): UsageError =>
  notPrepared(
    `${name} cannot be intercepted, since it has no gate and '${keyText(key)}' cannot be redefined on its owner`,
    fn,
  );

/** `how` completes "… where this file". */
export const importedPastUs = (name: string, fn: object, file: string, how: string): UsageError =>
  notPrepared(
    `${name} cannot be intercepted where ${relativeToRoot(file)} ${how}`,
    fn,
    sourceFileOf(fn) ? '' : 'Stub the function that calls it.',
  );

/** These complete "… cannot be checked, because". */
export function handedAway(file: string, fn: object, isStandard: boolean): string {
  const source = isStandard ? undefined : unpreparedSource(fn);
  const remedy = isFromDependency(source)
    ? source
    : 'Load that file with importFresh after stubbing, and check a function that has a gate.';
  return `${relativeToRoot(file)} handed it to a call as it loaded, and calls through that reference are not seen. ${remedy}`;
}

export const routeUnknown = (name: string): string =>
  `its owner has the same function under another key, and a call came through a reference that was taken before ${name} was recorded. ` +
  'Record it before the code takes that reference, or check the function itself.';
