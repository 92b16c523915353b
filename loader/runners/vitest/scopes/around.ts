// From Vitest 4.1, a hook can wrap a whole file, and a whole test with its hooks.
import { endScope, host, runInScope, type Scope } from '../../../../src/for-adapters.js';
import { unknownVitest } from '../unknown-vitest.js';
import { finish, open, type Task, type VitestApi } from './tests.js';

type AroundEach = (runTest: () => Promise<void>, context: { task: Task }) => Promise<void>;

/**
 * `aroundEach` itself would have Vitest set the `auto` fixtures up first: outside our scope, and before it resets mocks.
 * https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/runner/src/hooks.ts
 */
function addWithoutFixtures({ TestRunner }: VitestApi, hook: AroundEach): void {
  const collector = (TestRunner as Partial<typeof TestRunner> | undefined)?.getCurrentSuite?.();
  if (!collector?.on) throw unknownVitest('TestRunner.getCurrentSuite() takes no hooks');
  collector.on('aroundEach', hook);
}

/** `isInUse` says whether the test file has loaded the API. */
export function joinAround(vitest: VitestApi, file: Scope, isInUse: () => boolean): void {
  vitest.aroundAll(async (runSuite) => {
    await runSuite();
    const error = endScope(file);
    if (error) throw error;
  });

  addWithoutFixtures(vitest, async (runTest, { task }) => {
    // On Node 20 and 22 async context slows every promise, which a file that stubs nothing should not pay for.
    const hasContext = !!host()?.context && (!!task.concurrent || isInUse());
    const attempt = open(task, { hasContext });
    try {
      await (hasContext ? runInScope(attempt.scope, runTest) : runTest());
    } finally {
      attempt.isOver = true;
      if (attempt.fixtures === 0 || task.result?.state !== 'pass') finish(task);
    }
  });
}
