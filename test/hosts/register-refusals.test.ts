import { readdirSync, readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/installs.js';
import { withProject, writeFiles } from './support/project.js';
import { runNode } from './support/run.js';
import { DECLARING, KEPT_APART, STUBS, twoTests } from './support/two-tests.js';

const env = { NODE_OPTIONS: '--import powerseam/register' };

function expectRefusal({ code, output }: { code: number | null; output: string }, message: string): void {
  expect(output).toContain(message);
  expect(output).not.toMatch(/test has (a stub|the real code)/);
  expect(code).not.toBe(0);
}

test('an older runner is refused before any test runs', () =>
  withProject('refused', {}, async (folder) => {
    for (const [message, declaring, ...command] of [
      ['needs Mocha 9 or later; found 8.4', DECLARING.globals, 'node_modules/mocha/bin/mocha'],
      ['needs Jasmine 3 or later; found 2.99', DECLARING.globals, 'node_modules/jasmine/bin/jasmine.js'],
      ['needs AVA 4 or later; found 3.15', DECLARING.ava, 'node_modules/ava/cli.js', '--timeout=5m'],
      ['needs tape 4 or later; found 3.6', DECLARING.tape],
      ['needs QUnit 2.18 or later; found 2.17', DECLARING.qunit, 'node_modules/qunit/bin/qunit.js'],
    ]) {
      writeFiles(folder, twoTests(declaring));
      expectRefusal(await runNode(folder, { args: [...command, 'two.spec.cjs'], env }), message);
    }
  }));

test('an older runner may be loaded as a library by the tests of another', () =>
  withProject(
    'refused',
    { files: twoTests(`require('node:test'); require('mocha'); ${DECLARING.node}`) },
    async (folder) => {
      expect((await runNode(folder, { args: ['two.spec.cjs'], env })).output).toMatch(KEPT_APART);
    },
  ));

test('Playwright Test is refused, with the loader or without', () =>
  withProject('refused', { files: twoTests("const check = require('@playwright/test').test;") }, async (folder) => {
    const args = ['node_modules/@playwright/test/cli.js', 'test'];
    for (const options of [{ args }, { args, env }]) {
      expectRefusal(await runNode(folder, options), 'does not work under Playwright Test');
    }
  }));

test.for([
  ['Bun', '@oven', 'bin/bun', DECLARING.globals, ['test']],
  ['Deno', '@deno', 'deno', 'const check = Deno.test;', ['test', '--allow-read', '--allow-env', '--no-check']],
] as const)('%s is refused', ([name, scope, binary, declaring, args]) =>
  withProject('refused', { files: twoTests(declaring) }, (folder) => {
    // Their own commands are put in place by an install script.
    const [platform] = readdirSync(join(folder, 'node_modules', scope)).sort();
    const { status, stdout, stderr } = spawnSync(
      join(folder, 'node_modules', scope, platform, binary),
      [...args, './two.spec.cjs'],
      {
        cwd: folder,
        encoding: 'utf8',
        env: { DENO_DIR: join(folder, '.deno'), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
      },
    );
    expectRefusal({ code: status, output: stdout + stderr }, `does not work under ${name}`);
  }),
);

test('under a runner that is known and not joined, only isolate sets anything up', () =>
  withProject('refused', {}, async (folder) => {
    const uvu = "const { test: check } = require('uvu'); setImmediate(check.run);";
    writeFiles(folder, twoTests(uvu));
    const { code, output } = await runNode(folder, { args: ['two.spec.cjs'], env });
    expect([code, output]).toEqual([1, expect.stringMatching(/has not joined uvu.*isolate/)]);
    expect(output).not.toContain('has a stub');

    writeFiles(folder, twoTests(uvu, `() => isolate(${STUBS})`));
    expect(await runNode(folder, { args: ['two.spec.cjs'], env })).toEqual({
      code: 0,
      output: expect.stringMatching(KEPT_APART),
    });
  }));

test("without the loader, even a mock's stub is refused under a runner", () => {
  const files = twoTests(DECLARING.node, "() => when(require('powerseam').fn()).thenReturn(1)");
  return withProject('node', { files }, async (folder) => {
    const { code, output } = await runNode(folder, { args: ['two.spec.cjs'] });
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/has not joined node:test[^]*--import powerseam\/register/),
    ]);
  });
});

test('every runner is an optional peer of any version, since npm would not install beside one out of range', () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const runner of ['vitest', 'jest', 'mocha', 'jasmine', 'ava', 'tape', 'qunit']) {
    expect([peerDependencies[runner], peerDependenciesMeta[runner]]).toEqual(['*', { optional: true }]);
  }
});
