// Takes away each internal that `powerseam/register` relies on, as a later release of the runner might.
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withProject, writeFiles, type Files } from './support/project.js';
import { runNode } from './support/run.js';
import { DECLARING, KEPT_APART, STUBS, twoTests } from './support/two-tests.js';

function expectClearError({ code, output }: { code: number | null; output: string }, runner: string): void {
  expect(output).toContain(`cannot follow the tests of ${runner}`);
  expect(output).not.toMatch(/second test has a stub|TypeError/);
  expect(code).not.toBe(0);
}

/** Renames a word throughout a folder of a package, which goes on working. */
function rename(folder: string, word: string): void {
  const files: Files = {};
  for (const path of readdirSync(folder, { recursive: true }) as string[]) {
    if (!/\.[cm]?js$|^bin[\\/]\w+$/.test(path) || path.startsWith('node_modules')) continue;
    const text = readFileSync(join(folder, path), 'utf8');
    const renamed = text.replace(new RegExp(word, 'g'), '$&2');
    if (renamed !== text) files[path] = renamed;
  }
  expect(files, `${word} is in ${folder}`).not.toEqual({});
  writeFiles(folder, files);
}

/** Each word is a pattern, and a 2 is put after each match. `moved` is the file that the word names. */
const RUNNERS = [
  {
    name: 'Mocha',
    fixture: 'mocha-11',
    declaring: DECLARING.globals,
    command: ['node_modules/mocha/bin/mocha.js', '--no-config'],
    internals: [
      ...['hookDown', 'hookUp', 'runTests', 'getHooks', 'loadFilesAsync', 'currentRetry', 'pre-require'].map(
        (word) => ({ word }),
      ),
      { word: '(?<=\\.)hook(?=\\(| =)' },
      { word: '(?<=require\\([\'"][./]+(lib/)?)mocha(?=(\\.js)?[\'"])', moved: 'lib/mocha' },
    ],
  },
  {
    name: 'Jasmine',
    fixture: 'jasmine',
    declaring: DECLARING.globals,
    command: ['node_modules/jasmine/bin/jasmine.js'],
    internals: [
      ...['loadSpecs', 'loadHelpers', 'specFiles'].map((word) => ({ word })),
      { word: 'queueableFns', in: 'jasmine-core' },
      { word: 'runSpecFile', args: ['--parallel=2'] },
      { word: 'loadFiles_', args: ['--parallel=2'] },
    ],
  },
  {
    name: 'AVA',
    fixture: 'ava',
    declaring: DECLARING.ava,
    command: ['node_modules/ava/entrypoints/cli.mjs', '--timeout=5m'],
    internals: [
      { word: 'runTest\\b' },
      { word: 'runHooks' },
      { word: 'worker/base', moved: 'lib/worker/base', args: ['--no-worker-threads'] },
    ],
  },
  {
    name: 'tape',
    fixture: 'tape',
    declaring: DECLARING.tape,
    command: ['node_modules/tape/bin/tape'],
    internals: [
      { word: '(?<=Results\\.prototype\\.|\\sresults\\.)push' },
      { word: 'prerun' },
      { word: 'lib/results', moved: 'lib/results' },
      { word: 'import-or-require', moved: 'bin/import-or-require' },
    ],
  },
  {
    name: 'QUnit',
    fixture: 'qunit',
    declaring: DECLARING.qunit,
    command: ['node_modules/qunit/bin/qunit.js'],
    internals: [{ word: '(?<=config\\.|^|\\s)modules(?=[:.,;[)]| =)' }, { word: 'cli/run', moved: 'src/cli/run' }],
  },
];

describe.for(RUNNERS)('$name', ({ name, fixture, declaring, command, internals }) => {
  test.for<{ word: string; moved?: string; in?: string; args?: string[] }>(internals)('without $word', (internal) =>
    withProject(fixture, { files: twoTests(declaring) }, async (folder) => {
      const installed = join(folder, 'node_modules', internal.in ?? name.toLowerCase());
      rename(installed, internal.word);
      if (internal.moved) renameSync(join(installed, `${internal.moved}.js`), join(installed, `${internal.moved}2.js`));
      const args = [...command, ...(internal.args ?? []), 'two.spec.cjs'];
      expectClearError(await runNode(folder, { args, env: { NODE_OPTIONS: '--import powerseam/register' } }), name);
    }),
  );
});

describe('node:test', () => {
  const HOOKS = "const hooks = require('node:async_hooks');";
  /** Node's source cannot be edited, so its class is changed once it has a root test. */
  const withClass = (change: string) => `${HOOKS} require('node:test').before(() => {
    const root = hooks.executionAsyncResource().parentTest;
    const { prototype } = root.constructor;
    ${change}
  });`;
  const NEVER_CAUGHT = `${HOOKS} delete hooks.AsyncResource.prototype.subtests;`;

  const runChanged = (
    change: string,
    { first = STUBS, node = undefined as number | undefined, flags = [] as string[] } = {},
  ) =>
    withProject(
      'node',
      {
        files: {
          ...twoTests(DECLARING.node, first),
          'change.cjs': change,
          'z.spec.cjs': `${DECLARING.node} check('third', () => {});`,
        },
      },
      (folder) =>
        runNode(folder, {
          node,
          args: ['--import=powerseam/register', '--import=./change.cjs', ...flags, 'two.spec.cjs', 'z.spec.cjs'],
        }),
    );

  test.for(
    Object.entries({
      subtests: NEVER_CAUGHT,
      runInAsyncScope: withClass(
        "Object.defineProperty(prototype, 'runInAsyncScope', { value: hooks.AsyncResource.prototype.runInAsyncScope });",
      ),
      runHook: withClass('root.runHook = prototype.runHook; delete prototype.runHook;'),
      createHook: withClass('delete prototype.createHook;'),
      diagnostic: withClass('root.diagnostic = prototype.diagnostic; delete prototype.diagnostic;'),
      hookType: withClass("Object.defineProperty(prototype, 'hookType', { get() {}, set() {} });"),
    }),
  )('without %s', async ([, change]) => expectClearError(await runChanged(change), 'node:test'));

  test("without the root's entryFile", async () => {
    const change = withClass("Object.defineProperty(root, 'entryFile', { value: null, writable: true });");
    expectClearError(await runChanged(change, { node: 26, flags: ['--test', '--test-isolation=none'] }), 'node:test');
  });

  test("without a hook's parentTest", async () => {
    // Node needs it for itself, so only powerseam is shown a hook that lacks it.
    const change = `${HOOKS} hooks.executionAsyncResource = () => ({});`;
    const flags = ['--test', '--test-isolation=none', '--require=./change.cjs'];
    expectClearError(await runChanged(change, { node: 26, flags }), 'node:test');
  });

  test('the tracing channel tells of a test that sets up where the stack shows no runner', async () => {
    const first = `(_, done) => void setTimeout(() => ((${STUBS})(), done()))`;
    expectClearError(await runChanged(NEVER_CAUGHT, { first, node: 26 }), 'node:test');
  });

  test('the names of its classes do not matter', async () => {
    const { code, output } = await runChanged(
      withClass("Object.defineProperty(root.constructor, 'name', { value: 'Case' });"),
    );
    expect([code, output]).toEqual([0, expect.stringMatching(KEPT_APART)]);
  });
});
