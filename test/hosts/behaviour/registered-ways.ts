// What only one of the runners of `powerseam/register` has.
import { describe, expect, test } from 'vitest';
import { CURRENT_NODE } from '../support/installs.js';
import { runIn, specsAmong, withHost } from '../support/run.js';
import { jasmineAs } from '../variants/registered.js';
import { SIX_FILES } from './files.js';
import { allPassed, expectOutcomes, runScenario, scenarioFiles, textOf, type Runner } from './scenario.js';

const NEAR_MISS = /matches no stub/;

const RUN_SCRIPT = `import { createWriteStream } from 'node:fs';
import { run } from 'node:test';
import reporter from './reporter.mjs';
run({ files: process.argv.slice(2), isolation: 'none' }).compose(reporter).pipe(createWriteStream('report.json'));`;

export function nodeWays(runner: Runner): void {
  const { host, node = CURRENT_NODE } = runner;
  test("a server that a test starts works for that test's subtests", async () => {
    const run = await runScenario(runner, 'node-subtests');
    expectOutcomes(run, allPassed('starts a server', 'stubs what the server calls', 'has only its own calls'));
  });

  if (node < 24) return;

  test('nothing reaches another file with isolation none, from a flag, a config file or run()', () => {
    const sources = scenarioFiles(runner, 'files');
    const config = JSON.stringify({ [node < 26 ? 'nodeOptions' : 'test']: { 'test-isolation': 'none' } });
    const commands = [
      [...host.args, '--test-isolation=none'],
      [...host.args, '--experimental-config-file=config.json'],
      ['--import=powerseam/register', 'run.mjs'],
    ];
    // Were each file in a process of its own, the rest would pass for no reason.
    const witness = {
      'file-0.spec.ts': "import { test } from './runner.js';\nglobalThis.first = 0;\ntest('is first', () => {});",
      'file-7.spec.ts': "import { test } from './runner.js';\ntest('shares its process', () => first);",
    };
    const files = { ...sources, ...witness, 'config.json': config, 'run.mjs': RUN_SCRIPT };
    return withHost(host, { files }, async (folder) => {
      for (const args of commands) {
        const run = await runIn(folder, { ...host, args }, { node, args: specsAmong(Object.keys(files)).sort() });
        expectOutcomes(run, { ...SIX_FILES, ...allPassed('is first', 'shares its process') });
      }
    });
  });
}

function unfinishedFile(runner: Runner): void {
  test("a stub with no answer at a file's top level fails the run", async () => {
    const run = await runScenario(runner, 'unfinished');
    expect(run.code).not.toBe(0);
    expect(textOf(run)).toMatch(/unfinished\.spec\.ts:5/);
  });
}

export function jasmineWays(runner: Runner): void {
  for (const mode of ['--seed=1', '--parallel=2']) {
    const inMode = { ...runner, host: jasmineAs(mode, 'jasmine', mode) };
    describe(mode, () => unfinishedFile(inMode));
    test(`Jasmine's callbacks, clock and spies keep their meaning with ${mode}`, async () => {
      expectOutcomes(await runScenario(inMode, 'jasmine'), {
        ...allPassed('passes through done', "uses Jasmine's clock and spies", 'starts clean', 'has the real code'),
        'swallows a near miss before done': NEAR_MISS,
      });
    });
  }
}

export function avaWays(runner: Runner): void {
  unfinishedFile(runner);
  test("AVA's teardowns, attempts and known failures keep their meaning", async () => {
    expectOutcomes(
      await runScenario(runner, 'ava'),
      allPassed('has its stub in a teardown and an attempt', 'is known to fail', 'has the real code beside them'),
    );
  });
}

export function tapeWays(runner: Runner): void {
  unfinishedFile(runner);
  test("tape's subtests, plans and teardowns keep their meaning", async () => {
    const run = await runScenario(runner, 'tape');
    expect(run.output).toContain('onFinish has GBP');
    expectOutcomes(run, {
      ...allPassed(
        'is in the last file',
        'has subtests',
        'overrides its parent',
        "has its parent's stub",
        'starts clean',
      ),
      'swallows a near miss within its plan': NEAR_MISS,
    });
  });
}

export function qunitWays(runner: Runner): void {
  unfinishedFile(runner);
  test("QUnit's module hooks, cases and pauses keep their meaning", async () => {
    expectOutcomes(await runScenario(runner, 'qunit'), allPassed('has a case [0: 1]', 'has a case [1: 2]'));
  });
}
