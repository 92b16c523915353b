// Gives each test a scope, from its first `beforeEach` to its last `afterEach`. Mocha starts hooks on a later tick,
// so wrapping the steps that run them puts no frame of ours in any stack.
import { fileScope, runInScope } from '../../../src/for-adapters.js';
import { cannotFollow, type Release } from '../common/adapter.js';
import { Attempt } from '../common/attempt.js';
import { enterFileOf } from './files.js';
import type { Runnable, Runner, Suite, Test } from './internals.js';

interface MochaAttempt extends Attempt {
  test: Test;
  /** Mocha says that a test has passed before its `afterEach` hooks run, which is too early to know. */
  isPassHeld: boolean;
}

export function joinTests(runner: Runner, release: Release): void {
  const emit = runner.emit.bind(runner);
  const runTests = runner.runTests.bind(runner);
  const hook = runner.hook.bind(runner);
  const hookDown = runner.hookDown.bind(runner);
  const hookUp = runner.hookUp.bind(runner);
  let attempt: MochaAttempt | undefined;
  /** The tests of the current suite that are still to run. */
  let queue: Test[] = [];

  function releasePass(held: MochaAttempt): void {
    if (!held.isPassHeld) return;
    held.isPassHeld = false;
    emit('pass', held.test);
    emit('test end', held.test);
  }

  function retry(test: Test, error: Error): void {
    const next = test.clone();
    next.currentRetry(test.currentRetry() + 1);
    queue.unshift(next);
    delete test.state;
    emit('retry', test, error);
  }

  function endAttempt(): void {
    const ended = attempt;
    attempt = undefined;
    if (!ended) return;
    const { test, errors, isPassHeld } = ended;
    const hasFailed = errors.length > 0;
    if (!isPassHeld) errors.push(undefined);
    const error = ended.end();
    // Mocha shows one error for a test, and the first wins.
    if (!error || hasFailed) return releasePass(ended);
    if (isPassHeld && test.currentRetry() < test.retries()) return retry(test, error);
    runner.fail(test, error, true);
    if (isPassHeld) emit('test end', test);
  }

  runner.emit = (event: string, ...args: unknown[]) => {
    const [subject, error] = args;
    if (!attempt) {
      if (event === 'hook') enterFileOf(subject as Runnable);
      if (event === 'pass') {
        runner.fail(subject as Test, cannotFollow(release, 'it ran a test without Runner.hookDown'));
        return true;
      }
    } else if (event === 'fail' || event === 'retry') {
      attempt.errors.push(error);
      releasePass(attempt);
    } else if (subject === attempt.test && (event === 'pass' || (event === 'test end' && attempt.isPassHeld))) {
      return (attempt.isPassHeld = true);
    }
    return emit(event, ...args);
  };

  runner.runTests = (suite, done) => {
    const own = (queue = [...suite.tests]);
    // Mocha works through a slice of the tests, and a retry must be put in that.
    const tests = Object.assign([...own], { slice: () => own });
    runTests(Object.create(suite, { tests: { value: tests } }) as Suite, done);
  };

  runner.hookDown = (name, done) => {
    endAttempt();
    const { test } = runner;
    enterFileOf(test);
    attempt = Object.assign(new Attempt(), { test, isPassHeld: false });
    runInScope(attempt.scope, () => hookDown(name, done));
  };

  runner.hookUp = (name, done) => {
    const run = (): void =>
      hookUp(name, (error, suite) => {
        // After a hook has failed, those of the outer suites are still to run.
        if (!error) endAttempt();
        done(error, suite);
      });
    return attempt ? runInScope(attempt.scope, run) : run();
  };

  runner.hook = (name, done) => {
    if (name === 'afterAll') endAttempt();
    // A suite's hooks would otherwise carry the context of the test that ran before them.
    if (name.endsWith('All')) runInScope(fileScope(), () => hook(name, done));
    else hook(name, done);
  };
}
