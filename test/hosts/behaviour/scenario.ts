// Runs a folder of fixtures/hosts/scenarios under a runner.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect } from 'vitest';
import { fixtureFolder } from '../support/installs.js';
import type { Files, ProjectOptions } from '../support/project.js';
import { runHost, type Host, type Run, type RunOptions } from '../support/run.js';

export interface Runner {
  host: Host;
  dialect: 'node' | 'vitest' | 'mocha' | 'jasmine' | 'ava' | 'tape' | 'qunit';
  node?: number;
}

/** Where the runner loads all files into one process, ES modules and CommonJS are kept apart in different ways. */
export const packageTypes = ({ dialect }: Runner) =>
  ['mocha', 'jasmine', 'tape', 'qunit'].includes(dialect) ? ['module', 'commonjs'] : ['module'];

const SCENARIOS = fixtureFolder('scenarios');

export function filesIn(name: string): Files {
  const folder = join(SCENARIOS, name);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}

export const scenarioFiles = ({ dialect }: Runner, name: string): Files => ({
  ...filesIn('common'),
  'dialect.ts': filesIn('dialects')[`${dialect}.ts`],
  ...filesIn(name),
});

export function runScenario(runner: Runner, name: string, options: ProjectOptions & RunOptions = {}): Promise<Run> {
  const files = { ...scenarioFiles(runner, name), ...options.files };
  return runHost(runner.host, { ...options, node: runner.node, files });
}

/** Mocha loads what the command line requires before what its config does, and powerseam must be first. */
export const required = (file: string) => ['--require=powerseam/mocha', `--require=${file}`];

export const vitestConfig = (test: object): Files => ({
  'vitest.config.js': `import { powerseam } from 'powerseam/vitest';
export default { plugins: [powerseam()], test: ${JSON.stringify(test)} };`,
});

/** A test that must fail is given as a pattern for its one error. */
export type Outcomes = Record<string, 'passed' | 'skipped' | RegExp>;

/** Each test must be reported exactly once, and there must be no others. */
export function expectOutcomes({ code, output, tests }: Run, outcomes: Outcomes): void {
  const byTitle = ([a]: unknown[], [b]: unknown[]) => String(a).localeCompare(String(b));
  const actual = tests.map(({ title, state, errors }) => [title, state === 'failed' ? errors : state]);
  const wanted = Object.entries(outcomes).map(([title, outcome]) => [
    title,
    typeof outcome === 'string' ? outcome : [expect.stringMatching(outcome)],
  ]);
  expect(actual.sort(byTitle), output).toEqual(wanted.sort(byTitle));
  expect(code === 0, output).toBe(Object.values(outcomes).every((outcome) => typeof outcome === 'string'));
}

export const allPassed = (...titles: string[]): Outcomes =>
  Object.fromEntries(titles.map((title) => [title, 'passed']));

/** All that a run said, wherever the runner puts an error that belongs to no test. */
export const textOf = ({ output, tests }: Run) => [output, ...tests.flatMap(({ errors }) => errors)].join('\n');
