// What only one runner has.
import { expect, test } from 'vitest';
import { SIX_FILES } from './files.js';
import {
  allPassed,
  required,
  expectOutcomes,
  filesIn,
  runScenario,
  textOf,
  vitestConfig,
  type Runner,
} from './scenario.js';

export function vitestWays(runner: Runner): void {
  test("Vitest's own mocks, timers and fixtures work beside stubs", async () => {
    const uses = ['vi.mock', 'vi.spyOn', 'vi.resetModules', 'fake timers', 'a fixture'];
    expectOutcomes(await runScenario(runner, 'vitest'), allPassed(...uses.map((use) => `uses ${use}`)));
  });

  test("with isolate: false, suppressing a required module loses no set-up file's stub, and stays in its file", async () => {
    const files = vitestConfig({ setupFiles: ['./set-up.ts'], isolate: false, maxWorkers: 1, fileParallelism: false });
    expectOutcomes(
      await runScenario(runner, 'shared-worker', { files }),
      allPassed('file 1 is connected', 'file 2 is suppressed', 'file 3 is suppressed', 'file 4 is connected'),
    );
  });
}

export function mochaWays(runner: Runner): void {
  test("Mocha's callbacks, hooks and plugins keep their meaning", async () => {
    expectOutcomes(await runScenario(runner, 'mocha', { args: [...required('./plugin.ts'), '--check-leaks'] }), {
      ...allPassed('passes through done', 'starts in the tick of its beforeEach'),
      ...allPassed('follows an afterEach that saw the state', 'has a failing afterEach', 'starts clean'),
      ...allPassed('gets what a root hook plugin stubs', 'gets what a file without tests stubs'),
      ...allPassed('is in a file that gives no answer'),
      'swallows a near miss before done': /matches no stub/,
      'throws from a timer': /matches no stub/,
      'is skipped by its hook': 'skipped',
      '"before each" hook for "has a failing beforeEach"': /beforeEach broke/,
      '"after each" hook for "has a failing afterEach"': /afterEach broke/,
      'outside the tests of unfinished.spec.ts': /UsageError[^]*unfinished\.spec\.ts:5/,
    });
  });

  test('with --delay, what a file sets up after it has loaded stays in that file', async () => {
    expectOutcomes(
      await runScenario(runner, 'mocha-delay', { args: ['--delay'] }),
      allPassed('has what its timer set up', 'has what its promise set up', 'has the real code'),
    );
  });

  test('a run that a test or a hook starts is part of it', async () => {
    expectOutcomes(
      await runScenario(runner, 'mocha-nested'),
      allPassed('runs a suite made by hand', 'runs a file', 'still has what its file set up'),
    );
  });

  test('nothing reaches another file in a worker of --parallel', async () => {
    expectOutcomes(await runScenario(runner, 'files', { args: ['--parallel', '--jobs=2'] }), SIX_FILES);
  });

  test('a --file sets up for every file', async () => {
    expectOutcomes(
      await runScenario(runner, 'set-up', { args: ['--file=./set-up.ts'] }),
      allPassed('the first file has what the set-up file did', 'the second file has what the set-up file did'),
    );
  });

  test('a stub with no answer in a set-up file fails the run', async () => {
    const files = { 'set-up.ts': "import { fn, when } from 'powerseam';\nwhen(fn());" };
    const run = await runScenario(runner, 'plain', { files, args: required('./set-up.ts') });
    expect([run.code, run.tests.map(({ state }) => state)]).toEqual([1, ['passed']]);
    expect(run.output).toContain('UNFINISHED');
  });

  test('a helper that asks too late for an ES module is refused', async () => {
    const files = {
      'file-2-helped.spec.ts': filesIn('files')['file-1-plain.spec.ts'],
      'file-4.spec.ts': filesIn('helper')['file-2-helped.spec.ts'],
    };
    const run = await runScenario(runner, 'helper', { files });
    expect(run.code).toBe(1);
    expect(textOf(run)).toContain('ALREADY_INITIALIZED');
  });
}
