// Before Vitest 4.1 no hook can wrap a test or a file, so a scope is opened by the first thing to run and ended by the last.
import { endScope, fileScope, host, runInScope, type Scope } from '../../../../src/for-adapters.js';
import { abandon, attempts, finish, open, type Task, type VitestApi } from './tests.js';

interface Suite {
  filepath?: string;
  result?: { state: string; errors?: object[] };
}

interface Runner {
  onBeforeRunSuite(suite: Suite): unknown;
  onAfterRunSuite(suite: Suite): unknown;
}

/** The exports of 'vitest/suite' and 'vitest/runners', which a browser goes without. */
export interface OlderParts {
  getCurrentTest(): Task | undefined;
  getFn(task: Task): () => unknown;
  setFn(task: Task, fn: () => unknown): void;
  VitestTestRunner: { prototype: Runner };
}

const originals = new WeakMap<Task, () => unknown>();
/** The try that each scope was opened for. */
const tries = new WeakMap<Task, string>();
const joinedRunners = new WeakSet<Runner>();
let isRunnerOurs = false;

/** Up to 3.1, a test that skips itself runs no hook afterwards, and only this write shows that it is over. */
function abandonOnSkip(task: Task): void {
  let { mode } = task;
  const set = (next: typeof mode): void => void ((mode = next) === 'skip' && abandon(task));
  Object.defineProperty(task, 'mode', { get: () => mode, set, enumerable: true, configurable: true });
}

/** Called by whichever runs first: our `beforeEach`, or an `auto` fixture, which Vitest sets up ahead of it. */
export function openOnce(task: Task, parts: OlderParts | undefined): void {
  const now = [task.result?.retryCount, task.result?.repeatCount].join();
  if (attempts.has(task) && tries.get(task) === now) return;
  tries.set(task, now);
  // Hooks cannot be wrapped here, so they carry no context.
  const { scope } = open(task, { hasContext: !task.concurrent && !!host()?.context });
  abandonOnSkip(task);
  // Registered first, so it runs last.
  task.context.onTestFinished(() => finish(task));
  if (!parts) return;
  const original = originals.get(task) ?? parts.getFn(task);
  originals.set(task, original);
  parts.setFn(task, () => runInScope(scope, original));
}

/** The runner hears of a file's end after its `beforeAll` clean-ups and its fixtures, which `afterAll` precedes. */
function joinRunner(runner: Runner): void {
  if (joinedRunners.has(runner)) return;
  joinedRunners.add(runner);
  const { onBeforeRunSuite, onAfterRunSuite } = runner;
  runner.onBeforeRunSuite = function (suite) {
    isRunnerOurs = true;
    return onBeforeRunSuite.call(this, suite);
  };
  runner.onAfterRunSuite = function (suite) {
    const error = suite.filepath && fileScope().kind === 'file' ? endScope(fileScope()) : undefined;
    if (error && suite.result) {
      const { name, message, stack } = error;
      Object.assign(suite.result, {
        state: 'fail',
        errors: [...(suite.result.errors ?? []), { name, message, stack }],
      });
    }
    return onAfterRunSuite.call(this, suite);
  };
}

export function joinOlder(vitest: VitestApi, file: Scope, parts: OlderParts | undefined): void {
  if (parts) joinRunner(parts.VitestTestRunner.prototype);
  const endFile = (): void => {
    const error = endScope(file);
    if (error) throw error;
  };
  // For a browser's runner, and one of the user's own. By default, the first clean-up is the last to run.
  vitest.beforeAll(() => (isRunnerOurs ? undefined : endFile));
  // Vitest reads a hook's text for the fixtures that it needs, so this must destructure its context.
  vitest.beforeEach(({ task }) => openOnce(task, parts));
}
