// Gives each test a scope, from its first `beforeEach` to its last `after`.
import { fileScope, runInScope } from '../../../src/for-adapters.js';
import { expectMembers } from '../common/adapter.js';
import { Attempt, enclosingTest } from '../common/attempt.js';
import { markJoined } from '../common/joined.js';
import { enterTestFile, followRoot } from './files.js';
import { NODE_TEST, type Test } from './internals.js';
import { noteFollowedTest } from './self-check.js';

type Runner = (this: unknown, fn: (...args: unknown[]) => unknown, self: unknown, ...args: unknown[]) => unknown;

/** A hook knows its test only by the signal on its context. */
const attempts = new WeakMap<AbortSignal, Attempt>();

function attemptOf(signal: AbortSignal): Attempt {
  const known = attempts.get(signal);
  if (known) return known;
  const attempt = new Attempt();
  attempts.set(signal, attempt);
  // The signal aborts however the test ends, even if a failed hook keeps the later ones from running.
  signal.addEventListener('abort', () => (attempt.errors.push(signal.reason), attempt.end()), { once: true });
  return attempt;
}

function endAfterHooks(test: Test, attempt: Attempt): void {
  const end = (): void => {
    if (test.error || test.skipped) attempt.errors.push(test.error?.cause);
    const error = attempt.end();
    // A test has only one error, and the first wins.
    if (error && test.error) test.diagnostic(error.stack ?? error.message);
    else if (error) throw error;
  };
  test.createHook('after', end, { hookType: 'after', parent: test });
  const hook = test.hooks.after.at(-1) as Test;
  expectMembers(NODE_TEST, 'TestHook', hook, ['hookType']);
  const { runHook } = test;
  test.runHook = (name, args) => {
    if (name === 'after') test.hooks.after = [...test.hooks.after.filter((other) => other !== hook), hook];
    return runHook.call(test, name, args);
  };
}

export function wrapTests(prototype: Test): void {
  const run = prototype.runInAsyncScope as Runner;
  const call = Function.prototype.call.bind(Function.prototype.call) as (...args: unknown[]) => unknown;

  /** Outside a test the file's scope is carried, by which the self-check knows that we saw the code start. */
  const runOutsideTest: Runner = function (fn, self, ...args) {
    const { signal, filePath } = (self ?? {}) as { signal?: AbortSignal; filePath?: string };
    enterTestFile(filePath);
    const inScope = (): unknown => {
      const own = signal && ((this as Test).hookType === 'beforeEach' ? attemptOf(signal) : attempts.get(signal));
      return runInScope(own?.scope ?? enclosingTest() ?? fileScope(), () => fn.apply(self, args));
    };
    return run.call(this, inScope, self);
  };

  function runnerOf(test: Test): unknown {
    expectMembers(NODE_TEST, 'Test', test, ['signal', 'parent', 'hooks', 'createHook', 'runHook', 'diagnostic']);
    enterTestFile(test.entryFile);
    const attempt = attemptOf(test.signal);
    endAfterHooks(test, attempt);
    noteFollowedTest();
    return run.bind(test, attempt.carrying(call), undefined);
  }

  Object.defineProperty(prototype, 'runInAsyncScope', {
    configurable: true,
    // Whatever is not known to be something else is a test, so that a new kind of test cannot leak.
    get(this: Test) {
      if (this.hookType || this.reportedType === 'suite') return runOutsideTest;
      if (this.parent !== null) return runnerOf(this);
      followRoot(this);
      return run;
    },
  });
  markJoined(NODE_TEST.name);
}
