import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeFiles } from '../hosts/support/project.js';

const SCRIPT = fileURLToPath(new URL('../../scripts/compare-suite.js', import.meta.url));
const NODE_TEST = [
  'node --experimental-test-coverage',
  '--test-reporter=tap --test-reporter-destination="$REPORTS/tests.tap"',
  '--test-reporter=lcov --test-reporter-destination="$REPORTS/lcov.info"',
  'check.cjs',
].join(' ');

let project: string;
beforeEach(() => {
  project = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'powerseam-compare-')));
  writeFiles(project, {
    'sign.cjs': `const flip = (n) => -n;\nexports.size = (n) => (process.env.FLIP ? flip(n) : n);\n`,
    'check.cjs': `
      const { equal } = require('node:assert');
      const { test } = require('node:test');
      const { size } = require('./sign.cjs');
      test('has a size', () => equal(size(0), 0));
      test('has a size', () => equal(size(1), 1));
      test.skip('waits');`,
  });
});
afterEach(() => fs.rmSync(project, { recursive: true }));

function compare(...commands: string[]) {
  const args = [SCRIPT, project, ...commands, '--keep', join(project, 'kept')];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, lines: (stdout + stderr).split('\n').map((line) => line.trim()) };
}

/** A command that hands in these reports. */
function reporting(name: string, reports: Record<string, object>): string {
  for (const [file, report] of Object.entries(reports)) {
    writeFiles(project, { [`${name}/${file}`]: JSON.stringify(report) });
  }
  return `cp ${name}/* "$REPORTS"`;
}

function summary(covered: number) {
  const whole = { covered: 2, total: 2 };
  const file = { statements: { covered, total: 2 }, lines: whole, functions: whole, branches: whole };
  return { total: file, [join(project, 'sign.cjs')]: file };
}

test('tells equal runs from changed ones, and runs the plain command once', () => {
  const plain = `echo ran >> runs.txt; ${NODE_TEST}`;
  expect(compare(plain, NODE_TEST)).toEqual({ status: 0, lines: [expect.stringMatching(/^Same: 2 of 3 tests/), ''] });

  const { status, lines } = compare(plain, `FLIP=1 ${NODE_TEST}`);
  expect(status).toBe(1);
  expect(lines.slice(1, 3)).toEqual(['exit: 0 -> 1', 'test has a size (2): passed -> failed']);
  expect(lines).toContainEqual(expect.stringMatching(/^coverage of sign.cjs: .*functions 1\/2.* -> .*functions 2\/2/));
  expect(fs.readFileSync(join(project, 'runs.txt'), 'utf8')).toBe('ran\n');
});

test('takes nothing from an earlier run for a run that reports nothing', () => {
  expect(compare(NODE_TEST, NODE_TEST).status).toBe(0);
  expect(compare(NODE_TEST, 'true').lines).toContain('test waits: skipped -> absent');
});

test("reads Jest's report, with a file that fails outside its tests, and Istanbul's totals", () => {
  const file = { name: join(project, 'a.js'), assertionResults: [{ fullName: 'adds', status: 'passed' }] };
  const run = (status: string, covered: number) =>
    reporting(status, {
      'tests.json': { testResults: [{ ...file, status }] },
      'coverage-summary.json': summary(covered),
    });
  expect(compare(run('passed', 2), run('failed', 1)).lines.slice(1)).toEqual([
    'test a.js: absent -> failed',
    expect.stringMatching(/^coverage of sign.cjs: statements 2\/2, .* -> statements 1\/2, /),
    '',
  ]);
});

test("reads Mocha's report", () => {
  const run = (state: string) =>
    reporting(state, {
      'tests.json': { passes: [], failures: [], pending: [], [state]: [{ fullTitle: 'adds' }] },
      'coverage-summary.json': summary(2),
    });
  expect(compare(run('passes'), run('pending')).lines.slice(1)).toEqual(['test adds: passed -> skipped', '']);
});

test('refuses to compare with a plain run that shows nothing', () => {
  const uncovered = 'echo "ok 1 - adds" > "$REPORTS/tests.tap"';
  for (const [command, lack] of [
    ['true', 'no test that passes'],
    [uncovered, 'no coverage'],
  ]) {
    const { status, lines } = compare(command, command);
    expect([status, lines[0]]).toEqual([2, expect.stringContaining(lack)]);
  }
});
