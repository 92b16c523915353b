// `"runner": "powerseam/jest/runner"`, for a config that is JSON, and for `--runner`. It is Jest's own runner, with our
// runtime in the config of each test file. Unlike `runtime`, this setting has a flag, and one name in every version.
import { UsageError } from '../../../src/report/errors.js';
import type { RunnerClass, TestFile } from './internals.js';
import { withOurRuntime } from './provided.js';
import { runningJest } from './version.js';

function jestsRunner(): [RunnerClass, major: number] {
  const jest = runningJest();
  if (jest) return [(jest.require('jest-runner') as { default: RunnerClass }).default, jest.major];
  throw new UsageError(
    'INVALID_CONFIG',
    "powerseam/jest/runner is a value for Jest's 'runner' setting, but no Jest was found.",
  );
}

const [JestRunner, major] = jestsRunner();

export default class PowerseamRunner extends JestRunner {
  override runTests(files: TestFile[], ...rest: unknown[]): Promise<void> {
    for (const context of new Set(files.map((file) => file.context))) {
      context.config = withOurRuntime(context.config, {}, major);
    }
    return super.runTests(files, ...rest);
  }
}
