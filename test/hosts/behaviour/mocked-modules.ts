import { test } from 'vitest';
import { allPassed, expectOutcomes, packageTypes, runScenario, type Runner } from './scenario.js';

export function mockedModules(runner: Runner): void {
  const oneProcess = runner.dialect === 'vitest' ? ['--isolate=false', '--maxWorkers=1'] : [];

  for (const type of packageTypes(runner)) {
    test(`a mocked module holds for its test file alone (${type})`, async () => {
      expectOutcomes(
        await runScenario(runner, 'mocked-modules', { args: oneProcess, packageJson: { type } }),
        allPassed(
          ...[1, 3, 6].map((file) => `file ${file} has the real modules`),
          ...[2, 4].map((file) => `file ${file} has its own mock`),
          'file 5 has a mocked built-in',
        ),
      );
    });
  }
}
