// Turns a page into the files and tests of a project.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from '../../package/commands.js';
import { filesUnder, type Page } from './pages.js';

export interface TestFile {
  file: string;
  runner: 'vitest' | 'node' | 'jest';
  usesPowerseam: boolean;
}

export interface Project {
  origin: string;
  folder: string;
  files: Map<string, string>;
  tests: TestFile[];
  /** The text that each test file which is meant to fail must print. */
  failures: Map<string, string>;
}

export const PEERS = join(root, 'fixtures/peers');
const CONFIGURATION = ['package.json', 'vitest.config.ts'];

function describeTest(file: string, text: string): TestFile {
  const runner = text.includes("'vitest'") ? 'vitest' : text.includes("'node:test'") ? 'node' : 'jest';
  return { file, runner, usesPowerseam: text.includes("'powerseam'") };
}

export function makeProject(origin: string, files: Map<string, string>, failures = new Map<string, string>()): Project {
  const tests = [...files].filter(([file]) => /\.test\.\w+$/.test(file)).map((entry) => describeTest(...entry));
  return { origin, folder: origin.replace(/\W+/g, '-'), files, tests, failures };
}

export function projectOf({ path, blocks }: Page): Project {
  const files = new Map<string, string>();
  const failures = new Map<string, string>();
  for (const { file, failure, text } of blocks) {
    if (file) files.set(file, `${files.get(file) ?? ''}${text}\n`);
    if (failure) failures.set(failure, text);
  }
  return makeProject(path, files, failures);
}

export const readFiles = (folder: string) =>
  new Map(filesUnder(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]));

/** The tests behind each cell of the table that compares powerseam with other tools. */
export const peerClaims = () => makeProject('fixtures/peers/claims', readFiles(join(PEERS, 'claims')));

/** The files that no test reaches, directly or through others. */
export function unusedFiles({ files, tests }: Project): string[] {
  const configuration = tests.length > 0 ? CONFIGURATION : [];
  const reached = new Set([...tests.map(({ file }) => file), ...configuration]);
  for (const file of reached) {
    for (const [, specifier] of (files.get(file) ?? '').matchAll(/'(\.\.?\/[^']+)'/g)) {
      const path = posix.join(posix.dirname(file), specifier);
      reached.add(files.has(path) ? path : path.replace(/js(x?)$/, 'ts$1'));
    }
  }
  return [...files.keys()].filter((file) => !reached.has(file));
}
