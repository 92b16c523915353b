// Opens and ends scopes.
import { host } from '../host.js';
import { notingCaught } from '../report/raise.js';
import { fileScope, rootScope, setFileScope, startRunning, stopRunning } from './current.js';
import { retryLateUndos } from './late-undos.js';
import { Scope } from './scope.js';
import { swapValues } from './values.js';

export interface TestOptions {
  /** The scope of the test that this is a subtest of. */
  parent?: Scope;
  /** The host runs the test, and its hooks, through `runInScope`. */
  hasContext: boolean;
  concurrent?: boolean;
}

/** Makes a file's scope the current one. With no scope, what is set up next belongs to every file. */
export function enterFile(scope: Scope = rootScope): void {
  const leaving = fileScope();
  if (leaving === scope) return;
  swapValues(leaving === rootScope ? undefined : leaving, scope);
  setFileScope(scope);
}

export function openFile(): Scope {
  retryLateUndos();
  const scope = new Scope('file', rootScope);
  enterFile(scope);
  return scope;
}

export function openTest({ parent = fileScope(), hasContext, concurrent = false }: TestOptions): Scope {
  retryLateUndos();
  const scope = Object.assign(new Scope('test', parent), { hasContext, concurrent });
  startRunning(scope);
  return scope;
}

/**
 * Undoes all that the scope set up, and gives the error that must fail it, if any. `errors` are those that it has
 * failed with already, which are not reported twice.
 */
export function endScope(scope: Scope, errors: readonly unknown[] = []): Error | undefined {
  if (scope.ended) return undefined;
  const [unfinished] = scope.unfinished;
  const { failure } = scope;
  const isReported = errors.some((error) => (error as Error | undefined)?.message === failure?.message);
  const isStrict = scope.kind === 'test' && errors.length === 0 && host()?.strictStubs;
  let error =
    unfinished?.() ??
    (failure && !isReported ? notingCaught(failure) : undefined) ??
    (isStrict ? scope.checkStubsUsed?.() : undefined);
  scope.ended = true;
  scope.hasFailed = scope.kind === 'test' && errors.length > 0;
  stopRunning(scope);
  try {
    scope.restore();
  } catch (thrown) {
    error ??= thrown as Error;
  }
  retryLateUndos();
  scope.unfinished.clear();
  scope.failure = undefined;
  if (scope === fileScope()) setFileScope(rootScope);
  return error;
}
