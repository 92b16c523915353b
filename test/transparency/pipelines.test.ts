// The rewrite is followed by other tools: Vite's module runner, and the hoisting of `vi.mock` and `jest.mock`. So the
// programs go through the whole of each runner, with and without powerseam.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';
import { writeFiles, type Files } from '../hosts/support/project.js';
import { runIn, specsAmong, withHost, type Host } from '../hosts/support/run.js';
import { jestAt } from '../hosts/variants/jest.js';
import { mocha } from '../hosts/variants/mocha.js';
import { nodeTest, nodeTestWith } from '../hosts/variants/node.js';
import { vitestAt } from '../hosts/variants/vitest.js';
import { evaluate } from './evaluate.js';
import { program } from './programs.js';

const COUNT = Number(process.env.PROGRAMS ?? 20);

const HARNESS = `import { appendFileSync } from 'node:fs';
  const show = (value) => JSON.stringify(value, (_, part) =>
    typeof part === 'function' ? 'function ' + part.name + '/' + part.length : (part ?? String(part)));
  const entries = [];
  export const [subjects, sink] = [[], {}];
  export const log = (label, value) => (entries.push(label + ' ' + show(value)), value);
  export const logError = (error) => log('threw', error instanceof RangeError ? error.message : error.name);
  function settle(result) {
    if (result instanceof Promise) result.then(settle, logError);
    else if (typeof result?.next !== 'function') log('gave', result);
    else for (const sent of [1, 2]) attempt(() => result.next(sent));
  }
  export function attempt(call) {
    try { settle(call()); } catch (error) { logError(error); }
  }
  export async function save(name) {
    await new Promise((resolve) => setTimeout(resolve));
    subjects.length = 0;
    appendFileSync(name + '.trace', entries.splice(0).join('\\n') + '\\n');
  }
  export class Imported {}`;
const importsFor = (spec: string) =>
  `import { attempt, Imported, log, logError, save, sink, subjects } from './${spec}-harness.js';\n`;

function isModule(source: string): boolean {
  try {
    return !!parse(source, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch {
    return false;
  }
}

/** A test file that throws as it loads runs no test. */
function loads(source: string): boolean {
  try {
    return !!evaluate(`"use strict";${source}`, { log: (_, value) => value, attempt() {}, subjects: [] });
  } catch {
    return false;
  }
}

/** Every class that extended nothing extends an import, which Vite then declares ahead of the statement. */
const withImports = (source: string): string =>
  source
    .replaceAll('exports.', 'sink.')
    .replace('class Box { constructor(content) {', 'class Box extends Imported { constructor(content) { super();')
    .concat('\nattempt(() => { class Late extends Imported {} return new Late(); });\n');

const programs = fc.sample(program.filter(isModule).filter(loads), { seed: 11, numRuns: COUNT }).map(withImports);
const construct = (name: string) => readFileSync(join(ROOT, 'fixtures/constructs', name), 'utf8');

/** `runner` imports `test`. `mocks` is a call that the runner hoists, if it has one. */
function filesFor(runner: string, mocks = ''): Files {
  const inTests = programs.map((source, index) => `test('${index}', () => {\n${source}\nreturn save(NAME); });`);
  // Each has its own log, since Mocha loads every file before it runs any.
  const spec = (name: string, ...parts: string[]) => ({
    [`${name}-harness.js`]: HARNESS,
    [`${name}.spec.js`]: `${runner}\n${importsFor(name)}const NAME = '${name}';\n${parts.join('\n')}`,
  });
  const exercise = construct('exercise.js').replaceAll('modern.default(', 'String(');
  return {
    'harness.js': HARNESS,
    'mocked.js': 'export const isMocked = false;',
    ...Object.fromEntries(
      programs.map((source, index) => [`${index}.js`, `${importsFor('sources')}${source}export const own = () => 1;`]),
    ),
    ...Object.fromEntries(['exercise.js', 'legacy.cjs', 'modern.js'].map((name) => [name, construct(name)])),
    ...spec(
      'sources',
      "import { exercise } from './exercise.js';",
      "test('constructs', async () => { log('constructs', await exercise()); await save(NAME); });",
      ...programs.map(
        (_, index) => `test('${index}', () => import('./${index}.js').catch(logError).then(() => save(NAME)));`,
      ),
    ),
    ...spec('tests', programs[0], ...inTests),
    ...spec(
      'hoisted',
      "import { isMocked } from './mocked.js';",
      programs[1],
      mocks,
      "log('mocked', isMocked);",
      ...inTests,
    ),
    'constructs.spec.js': `${runner}
      import * as harness from './harness.js';
      ${construct('modern.js')}
      ${exercise.replace(/^import \* as modern.*/m, '').replaceAll('modern.', '')}
      ${mocks}
      test('constructs', async () => { harness.log('constructs', await exercise()); await harness.save('constructs'); });`,
  };
}

interface Pipeline {
  host: Host;
  runner: string;
  mocks?: string;
  /** What takes powerseam out of the project. */
  without: { files?: Files; host?: Host };
}

const FACTORY = "('./mocked.js', () => ({ isMocked: true }));";

const underVitest = (version: number, ...args: string[]): Pipeline => ({
  host: { ...vitestAt(version), args: [...vitestAt(version).args, ...args] },
  runner: "import { test, vi } from 'vitest';",
  mocks: `vi.mock${FACTORY}`,
  without: { files: { 'vitest.config.js': 'export default {};' } },
});

const PIPELINES: Pipeline[] = [
  underVitest(2),
  underVitest(3, '--environment=jsdom'),
  underVitest(4),
  {
    host: { ...jestAt(30), args: [...jestAt(30).args, '--config=babel-jest.config.cjs'] },
    runner: "import { jest, test } from '@jest/globals';",
    mocks: `jest.mock${FACTORY}`,
    without: { files: { 'babel-jest.config.cjs': "module.exports = require('./base.cjs');" } },
  },
  { host: nodeTest, runner: "import { test } from 'node:test';", without: { host: nodeTestWith('node:test', []) } },
  { host: mocha, runner: 'const test = it;', without: { files: { '.mocharc.json': '{}' } } },
];

for (const { host, runner, mocks, without } of PIPELINES) {
  test(`under ${host.name}, programs do the same with powerseam, as source files and as test files`, () => {
    const files = filesFor(runner, mocks);
    const witness = `${runner}\nimport { when } from 'powerseam';\nimport { declared } from './modern.js';
      test('is prepared', () => { when(declared).thenReturn('stub'); if (declared() !== 'stub') throw new Error(); });`;
    return withHost(host, { files: { ...files, 'witness.spec.js': witness } }, async (folder) => {
      const traces = async (chosen: Host, ...more: string[]) => {
        const { code, output, tests } = await runIn(folder, chosen, {
          args: [...specsAmong(Object.keys(files)), ...more],
        });
        expect([code, tests.length], output).toEqual([0, 3 * COUNT + 2 + more.length]);
        const names = readdirSync(folder).filter((name) => name.endsWith('.trace'));
        const lines = names.map((name) => readFileSync(join(folder, name), 'utf8').split('\n'));
        for (const name of names) rmSync(join(folder, name));
        return lines;
      };
      const prepared = await traces(host, 'witness.spec.js');
      writeFiles(folder, without.files ?? {});
      const plain = await traces(without.host ?? host);

      expect(plain.flat().length).toBeGreaterThan(COUNT * 20);
      expect(plain.flat()).toContain(`mocked ${!!mocks}`);
      expect(prepared).toEqual(plain);
    });
  });
}
