// Opens a scope for the test file, and one for each of its tests. Runs in Node and in a browser.
import type * as Vitest from 'vitest';
import { endScope, fileScope, host, openFile, openTest, runInScope, type Scope } from '../../../../src/for-adapters.js';

export type VitestApi = typeof Vitest;
type Task = Vitest.RunnerTestCase;

/** How Vitest before 4.1 lets a test's function be wrapped. */
export interface TaskFunctions {
  getFn(task: Task): () => unknown;
  setFn(task: Task, fn: () => unknown): void;
}

function finish(scope: Scope, { result }: Task): void {
  const hasPassed = result?.state === 'pass' && !(result as { pending?: boolean }).pending;
  const error = endScope(scope, hasPassed ? [] : [undefined, ...(result?.errors ?? [])]);
  if (error) throw error;
}

/** `isInUse` says whether the test file has loaded the API. */
export function joinVitest(vitest: VitestApi, functions?: TaskFunctions, isInUse = (): boolean => true): void {
  // A file that failed as it loaded ran no `afterAll`.
  if (fileScope().kind === 'file') endScope(fileScope());
  const file = openFile();
  vitest.afterAll(() => {
    const error = endScope(file);
    if (error) throw error;
  });

  const hasContext = !!host()?.context;
  // Vitest reads a hook's text for the fixtures that it needs, so these must destructure their context.
  if (!functions) {
    return vitest.aroundEach(async (runTest, { task }) => {
      // On Node 20 and 22 async context slows every promise, which a file that stubs nothing should not pay for.
      const carriesContext = hasContext && (!!task.concurrent || isInUse());
      const scope = openTest({ hasContext: carriesContext, concurrent: task.concurrent });
      try {
        await (carriesContext ? runInScope(scope, runTest) : runTest());
      } finally {
        finish(scope, task);
      }
    });
  }

  const originals = new WeakMap<Task, () => unknown>();
  vitest.beforeEach(({ task, onTestFinished }) => {
    // Hooks cannot be wrapped here, so they carry no context.
    const scope = openTest({ hasContext: !task.concurrent && hasContext, concurrent: task.concurrent });
    const original = originals.get(task) ?? functions.getFn(task);
    originals.set(task, original);
    if (hasContext) functions.setFn(task, () => runInScope(scope, original));
    // Registered first, so it runs last.
    onTestFinished(() => finish(scope, task));
  });
}
