// Joins node:test. Its public hooks will not do: registering one makes a plain script print an empty report, ours
// would run before the user's own `afterEach`, and context set in a hook does not reach the test. But every test and
// hook is an `AsyncResource`, and runs its function through `runInAsyncScope`.
import { AsyncResource } from 'node:async_hooks';
import {
  endScope,
  fileScope,
  host,
  openTest,
  runInScope,
  usageError,
  type AsyncContext,
  type Host,
  type Scope,
} from '../../../src/for-adapters.js';
import { enterTestFile, fileScopes } from './files.js';

/** What we use of node:test's own `Test`. */
interface Test extends AsyncResource {
  signal: AbortSignal;
  parent: Test | null;
  entryFile?: string;
  hookType?: string;
  error?: { cause?: unknown } | null;
  skipped?: boolean;
  hooks: { after: unknown[] };
  createHook(name: 'after', run: () => void, options: object): void;
  runHook(name: string, args: unknown): Promise<void>;
  diagnostic(message: string): void;
}

type Runner = (this: unknown, fn: (...args: unknown[]) => unknown, self: unknown, ...args: unknown[]) => unknown;

/** A hook knows its test only by the signal on its context. */
const scopes = new WeakMap<AbortSignal, Scope>();
let hasSeenTests = false;

function scopeOf(signal: AbortSignal): Scope {
  let scope = scopes.get(signal);
  if (!scope) {
    const carried = host()?.context?.getStore() as Scope | undefined;
    const opened = (scope = openTest({ parent: carried?.ended ? undefined : carried, hasContext: true }));
    scopes.set(signal, opened);
    // The signal aborts however the test ends, even if a failed hook keeps the later ones from running.
    signal.addEventListener('abort', () => endScope(opened, [signal.reason]), { once: true });
    if (!hasSeenTests) process.once('exit', reportOutsideTests);
    hasSeenTests = true;
  }
  return scope;
}

function reportOutsideTests(): void {
  for (const scope of [...fileScopes(), fileScope()]) {
    const error = endScope(scope);
    if (!error) continue;
    console.error(error);
    process.exitCode = 1;
  }
}

function endAfterHooks(test: Test, scope: Scope): void {
  const end = (): void => {
    const error = endScope(scope, test.error || test.skipped ? [test.error?.cause] : []);
    // A test has only one error, and the first wins.
    if (error && test.error) test.diagnostic(error.stack ?? error.message);
    else if (error) throw error;
  };
  test.createHook('after', end, { hookType: 'after', parent: test });
  const hook = test.hooks.after.at(-1);
  const { runHook } = test;
  test.runHook = (name, args) => {
    if (name === 'after') test.hooks.after = [...test.hooks.after.filter((other) => other !== hook), hook];
    return runHook.call(test, name, args);
  };
}

function wrapTests(prototype: Test): void {
  const run = prototype.runInAsyncScope as Runner;
  const call = Function.prototype.call.bind(Function.prototype.call);

  const runHook: Runner = function (fn, self, ...args) {
    const { hookType } = this as Test;
    const { signal, filePath } = (self ?? {}) as { signal?: AbortSignal; filePath?: string };
    enterTestFile(filePath);
    const scope = signal && (hookType === 'beforeEach' ? scopeOf(signal) : scopes.get(signal));
    return run.call(this, () => (scope ? runInScope(scope, () => fn.apply(self, args)) : fn.apply(self, args)), self);
  };

  Object.defineProperty(prototype, 'runInAsyncScope', {
    configurable: true,
    get(this: Test) {
      const kind = this.constructor.name;
      if (kind === 'TestHook') return runHook;
      if (kind !== 'Test' || this.parent === null) return run;
      enterTestFile(this.entryFile);
      const scope = scopeOf(this.signal);
      endAfterHooks(this, scope);
      // Made of bound built-ins, so that the test's stack has no frame of ours.
      const context = host()?.context as AsyncContext;
      return (run as (...args: unknown[]) => unknown).bind(this, context.run, context, scope, call);
    },
  });
}

let isJoined = false;

/** A Node whose tests we failed to notice would let every stub leak into the next test. */
function checkOutsideTests(): void {
  const { moduleLoadList } = process as unknown as { moduleLoadList: string[] };
  if (isJoined || !moduleLoadList.includes('NativeModule internal/test_runner/test')) return;
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace);
  if (!trace.stack?.includes('node:internal/test_runner/test')) return;
  throw usageError(
    'NOT_INSTALLED',
    `This powerseam cannot follow the tests of node:test on Node ${process.version}. Update powerseam.`,
  );
}

/** `Test` is not exported, so it is caught as its constructor first assigns `subtests`. */
export function joinTestRunner(): Partial<Host> {
  Object.defineProperty(AsyncResource.prototype, 'subtests', {
    configurable: true,
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'subtests', { value, writable: true, enumerable: true, configurable: true });
      let prototype = Object.getPrototypeOf(this) as object | null;
      while (prototype && !Object.hasOwn(prototype, 'createHook'))
        prototype = Object.getPrototypeOf(prototype) as object | null;
      if (!prototype) return;
      Reflect.deleteProperty(AsyncResource.prototype, 'subtests');
      isJoined = true;
      wrapTests(prototype as Test);
    },
  });
  return { checkOutsideTests };
}
