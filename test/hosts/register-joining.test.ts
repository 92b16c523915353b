// The ways of loading `powerseam/register` beside each runner's own setting, which the conformance variants use.
import { describe, expect, test } from 'vitest';
import { withProject } from './support/project.js';
import { runNode } from './support/run.js';
import { DECLARING, KEPT_APART, twoTests } from './support/two-tests.js';

const COMMANDS: [name: string, fixture: string, declaring: string, args: string[]][] = [
  ['node --test', 'node', DECLARING.node, ['--test']],
  ['mocha', 'mocha-12', DECLARING.globals, ['node_modules/mocha/bin/mocha.js', '--no-config']],
  ['jasmine', 'jasmine', DECLARING.globals, ['node_modules/jasmine/bin/jasmine.js', '--random=false']],
  ['ava', 'ava', DECLARING.ava, ['node_modules/ava/entrypoints/cli.mjs', '--timeout=5m']],
  ['tape', 'tape', DECLARING.tape, ['node_modules/tape/bin/tape']],
  ['a tape file', 'tape', DECLARING.tape, []],
  ['qunit', 'qunit', DECLARING.qunit, ['node_modules/qunit/bin/qunit.js']],
];

describe.for(COMMANDS)('%s', ([, fixture, declaring, command]) => {
  test('is joined through --import and --require, given to node or in NODE_OPTIONS', () =>
    withProject(fixture, { files: twoTests(declaring) }, async (folder) => {
      const args = [...command, 'two.spec.cjs'];
      for (const options of [
        { args: ['--import=powerseam/register', ...args] },
        { args, env: { NODE_OPTIONS: '--require powerseam/register' } },
      ]) {
        const { code, output } = await runNode(folder, options);
        expect([code, output]).toEqual([0, expect.stringMatching(KEPT_APART)]);
      }
    }));
});

test("an older tape's command is joined before a file has loaded tape", () => {
  const files = twoTests(`when(Math.hypot).thenReturn(0);
    const check = (title, body) => require('tape-4')(title, (t) => (body(), t.end()));`);
  return withProject('tape', { files }, async (folder) => {
    const args = ['node_modules/tape-4/bin/tape', '-r', 'powerseam/register', 'two.spec.cjs'];
    const { code, output } = await runNode(folder, { args });
    expect([code, output]).toEqual([0, expect.stringMatching(KEPT_APART)]);
  });
});

test('a plain script keeps its stubs, and prints nothing of a runner', () =>
  withProject('node', { files: twoTests('const check = (_, body) => body();') }, async (folder) => {
    expect(await runNode(folder, { args: ['--import=powerseam/register', 'two.spec.cjs'] })).toEqual({
      code: 0,
      output: 'the first test has a stub\nthe second test has a stub\n',
    });
  }));
