// Runs fixtures/hosts/recipes, which docs/guides/dependencies.md quotes, against the real packages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixtureFolder } from '../hosts/support/installs.js';
import { withProject, writeFiles } from '../hosts/support/project.js';
import { runIn, runNode, specsAmong, type Host } from '../hosts/support/run.js';
import { jestAt } from '../hosts/variants/jest.js';
import { nodeTestWith } from '../hosts/variants/node.js';
import { vitest } from '../hosts/variants/vitest.js';
import { filesUnder } from './harness/pages.js';

const RUNNERS: [Host, runner: string][] = [
  [vitest, `export { expect, test } from 'vitest';`],
  [jestAt(30), `export { expect, test } from '@jest/globals';`],
  [
    nodeTestWith('node:test', ['--require', './offline.cjs', '--import', 'powerseam/register']),
    `export { expect } from 'expect'; export { test } from 'node:test';`,
  ],
];

/** Generating a client needs no engine, so Prisma is given a file in place of the one that it would download. */
const PRISMA_OFFLINE = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };

test('each recipe passes under Vitest, Jest and node:test', { timeout: 1_200_000 }, () => {
  const files = { 'reporter.mjs': readFileSync(join(fixtureFolder('node'), 'reporter.mjs'), 'utf8') };
  const specs = specsAmong(filesUnder(fixtureFolder('recipes')));
  return withProject('recipes', { files }, async (folder) => {
    const args = ['--require', './offline.cjs', 'node_modules/prisma/build/index.js', 'generate'];
    const generated = await runNode(folder, { args, env: PRISMA_OFFLINE });
    expect(generated.code, generated.output).toBe(0);

    for (const [host, runner] of RUNNERS) {
      writeFiles(folder, { 'runner.js': runner });
      const { code, output, tests } = await runIn(folder, host, { args: specs });
      const failures = tests.filter(({ state }) => state !== 'passed');
      expect
        .soft({ code, failures, count: tests.length }, `${host.name}\n${output}`)
        .toEqual({ code: 0, failures: [], count: 9 });
    }
  });
});
