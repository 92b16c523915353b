// Says why something cannot be intercepted.
import { host } from '../host.js';
import { allModules } from '../modules/registry.js';
import { isFunction, isNamespace, isNative, memberKeys, textOf, tryRead } from '../reflection.js';
import type { UsageError } from '../report/errors.js';
import { relativeToRoot } from '../report/places.js';
import { usageError } from '../report/raise.js';
import { requireLoader } from '../report/usage.js';

/** Such as `src/old.js is not prepared, because …`, if the value is from a file that is not. */
export function unpreparedSource(value: object): string | undefined {
  const members = (): unknown[] => memberKeys(value).map((key) => tryRead(() => Reflect.get(value, key)));
  const fn = isFunction(value) ? value : members().find(isFunction);
  const file = fn && host()?.fileOf?.(fn);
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
  if (isNamespace(value) && !memberKeys(value).some((key) => isFunction(tryRead(() => Reflect.get(value, key))))) {
    return "It is excluded, or in a package that is not in the 'packages' setting, or this host cannot tell it from other modules because it exports no function.";
  }
  if (!isFunction(value)) {
    return "It is not a prepared module. If it is a dependency, add its name to the 'packages' setting; if it is yours, check 'include' and 'exclude'.";
  }
  if (isNative(value)) return 'It is a bound or built-in function.';
  if (/^[^]{0,300}['"]use no powerseam['"]/.test(textOf(value))) return "It has the directive 'use no powerseam'.";
  return "It is not declared at the top level of a prepared module. If it is from a dependency, add that to the 'packages' setting.";
}

/** `subject` is the function, class or module that has no gates. */
export function notPrepared(problem: string, subject: object, remedy = ''): UsageError {
  requireLoader(`${problem.replace(/ cannot .*/, '')}`);
  return usageError(
    'NOT_PREPARED',
    [`${problem}.`, unpreparedSource(subject) ?? likelyCause(subject), remedy].filter(Boolean).join(' '),
  );
}
