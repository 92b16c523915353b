import { expect, test } from 'vitest';
import { runIn, specsAmong, withHost } from '../support/run.js';
import { avaConfig } from '../variants/registered.js';
import {
  allPassed,
  required,
  expectOutcomes,
  packageTypes,
  runScenario,
  scenarioFiles,
  vitestConfig,
  type Runner,
} from './scenario.js';

export const SIX_FILES = allPassed(
  ...[1, 3, 6].map((file) => `file ${file} has the real code`),
  ...[2, 4].flatMap((file) => [`file ${file} has one suppressed copy`, `file ${file} has only what it set up`]),
  'file 5 imports the real code late',
);

export function files(runner: Runner): void {
  const { host, dialect, node } = runner;
  // node:test gives each file a process.
  const oneProcess = dialect === 'vitest' ? ['--isolate=false', '--maxWorkers=1'] : [];

  for (const type of packageTypes(runner)) {
    const options = { args: oneProcess, packageJson: { type } };

    test(`no stub, value or suppression reaches another file (${type})`, async () => {
      expectOutcomes(await runScenario(runner, 'files', options), SIX_FILES);
    });

    test(`a helper suppresses for each file that imports it, and for no other (${type})`, async () => {
      expectOutcomes(await runScenario(runner, 'helper', options), {
        ...allPassed('file 1 is suppressed by its helper', 'file 2 is suppressed by its helper'),
        ...allPassed('file 3 has the real code'),
      });
    });

    test(`a set-up file stubs and suppresses for every file (${type})`, async () => {
      const requiredOrImported =
        type === 'module'
          ? { env: { NODE_OPTIONS: '--import=powerseam/register --import=./set-up.ts' } }
          : { args: ['--require=./set-up.ts'] };
      const setUp = {
        node: { args: ['--import=./set-up.ts'] },
        mocha: { args: required('./set-up.ts') },
        jasmine: { args: ['--helper=./set-up.ts'] },
        ava: { files: avaConfig({ require: ['powerseam/register', './set-up.ts'] }) },
        tape: requiredOrImported,
        qunit: requiredOrImported,
        vitest: { files: vitestConfig({ setupFiles: ['./set-up.ts'] }) },
      }[dialect];
      expectOutcomes(
        await runScenario(runner, 'set-up', { ...options, ...setUp }),
        allPassed('the first file has what the set-up file did', 'the second file has what the set-up file did'),
      );
    });
  }

  // The others have no such option.
  if (dialect !== 'node' && dialect !== 'vitest') return;
  test('two shards give the results of the whole', () => {
    const sources = scenarioFiles(runner, 'files');
    const flag = dialect === 'node' ? '--test-shard' : '--shard';
    return withHost(host, { files: sources }, async (folder) => {
      const shard = (part: string) =>
        runIn(folder, host, { node, args: [`${flag}=${part}`, ...oneProcess, ...specsAmong(Object.keys(sources))] });
      const [first, second] = [await shard('1/2'), await shard('2/2')];
      expect(Math.min(first.tests.length, second.tests.length)).toBeGreaterThan(0);
      expectOutcomes(
        { ...first, code: first.code || second.code, tests: [...first.tests, ...second.tests] },
        SIX_FILES,
      );
    });
  });
}
