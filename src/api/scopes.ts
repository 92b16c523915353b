import { host } from '../host.js';
import { isFunction, isObject } from '../reflection.js';
import { wrongArgument } from '../report/usage.js';
import { currentScope, refuseLeftoverWork, runInScope, scopeAroundIsolate, startRunning } from '../table/current.js';
import { endScope } from '../table/lifecycle.js';
import { Scope } from '../table/scope.js';

export function isolate(callback: unknown): unknown {
  if (!isFunction(callback)) throw wrongArgument('isolate', 'a function', callback);
  const scope = new Scope('isolate', scopeAroundIsolate());
  const hasContext = !!host()?.context;
  scope.hasContext = hasContext;
  // Code with no context is the scope's only if it cannot be that of the test around it.
  if (hasContext && scope.parent?.hasContext) startRunning(scope);

  const pass = (result: unknown): unknown => {
    const error = endScope(scope);
    if (error) throw error;
    return result;
  };
  const fail = (error: unknown): never => {
    endScope(scope, [error]);
    throw error;
  };
  let result: unknown;
  try {
    result = runInScope(scope, callback);
  } catch (error) {
    fail(error);
  }
  if (!isObject(result) || !isFunction((result as Partial<Promise<unknown>>).then)) return pass(result);
  if (!hasContext) startRunning(scope);
  return Promise.resolve(result).then(pass, fail);
}

export function restoreAll(): void {
  refuseLeftoverWork();
  currentScope().restore();
}
