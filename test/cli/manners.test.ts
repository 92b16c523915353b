import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';
import { runNode } from '../hosts/support/run.js';
import { test } from './support.js';

const FILES = {
  'package.json': '{ "powerseam": { "exclude": ["generated.js"] } }',
  'src/fine.ts': 'export const one = 1;',
  'broken.js': 'const é = 1;\r\n\tconst ü = ;\r\n',
  'broken.ts': 'let a: = 1;',
  'generated.js': 'function hidden() {}',
  'notes.md': '# Notes',
};

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

test.for<[string, number, string | RegExp]>([
  ['', 0, /^Usage: powerseam <command>[^]*init[^]*seams FILE/],
  ['--help', 0, /^Usage: powerseam <command>/],
  ['init -h', 0, /^Usage: powerseam init[^]*-y, --yes/],
  ['help seams', 0, /^Usage: powerseam seams FILE[^]*--json/],
  ['--version', 0, new RegExp(`^${version}\n$`)],
  ['seems a.js', 2, "Unknown command 'seems'. Did you mean seams?"],
  ['constructor', 2, "Unknown command 'constructor'."],
  ['seams --jsn a.js', 2, "Unknown option '--jsn'. Did you mean --json?"],
  ['init --json', 2, "Unknown option '--json'."],
  ['init --yes=no', 2, '--yes takes no value.'],
  ['init --script --yes', 2, '--script needs a value'],
  ['init here', 2, 'init takes no argument'],
  ['seams', 2, 'seams needs a FILE.'],
  ['seams a.js b.js', 2, "seams takes one FILE, but was also given 'b.js'."],
  ['seams src/fine.js', 1, 'There is no file src/fine.js. Did you mean src/fine.ts?'],
  ['seams src', 1, 'src is a folder'],
  ['seams notes.md', 1, 'notes.md is not JavaScript, TypeScript or JSX'],
  ['seams broken.js', 1, 'Syntax error at broken.js:2:12: Unexpected ";"\n\n  2 |  const ü = ;\n    |            ^\n'],
  ['seams broken.ts --json', 1, 'Syntax error at broken.ts:1:8'],
  ['seams generated.js', 1, "excluded by the 'exclude' setting"],
  ['seams src/fine.ts', 0, 'src/fine.ts'],
])('powerseam %s exits with %i', async ([line, expected, message], { make }) => {
  const { code, output } = await make(FILES).run(line.split(' ').filter(Boolean));

  expect(output).toMatch(message);
  expect(output).not.toMatch(/\n +at /);
  expect(code).toBe(expected);
});

test('code that never imports powerseam loads only the registry, and the table finds its modules later', async ({
  make,
}) => {
  const project = make({
    'tax.cjs': "const rate = () => 2; exports.tax = () => new Number(rate()) + require('node:os').EOL.length;",
    'a.cjs': `const { tax } = require('./tax.cjs');
      const hasTable = () => Object.keys(require.cache).some((file) => file.endsWith('core.cjs'));
      console.log(tax(), hasTable());
      globalThis.setTimeout = () => {};
      const { after, verify, when } = require(['power', 'seam'].join(''));
      when(tax).thenReturn(0);
      verify(tax, after(1)).called().then(() => console.log('waited'));
      console.log(tax(), hasTable());`,
  });

  expect(await runNode(project.folder, { args: ['--import', 'powerseam/register', 'a.cjs'] })).toEqual({
    code: 0,
    output: '3 false\n0 true\nwaited\n',
  });
});

test('a test run loads nothing of the command', async ({ make }) => {
  const project = make({
    'a.cjs':
      "require('powerseam').when(Math.random).thenReturn(0); console.log(Object.keys(require.cache).join('\\n'));",
  });
  const { output } = await runNode(project.folder, { args: ['--import', 'powerseam/register', 'a.cjs'] });

  expect(output).toContain('core.cjs');
  expect(output).not.toMatch(/cli\.cjs|@babel.parser|node_modules.(yaml|tinyglobby)/);
});
