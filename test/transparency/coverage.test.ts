import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';
import { fixture, REGISTER, sharedInstall } from '../loading/support.js';
import { jumpingPrograms } from './jumping-programs.js';

const makePackage = sharedInstall('coverage');

const files = {
  ...Object.fromEntries(
    readdirSync(join(ROOT, 'fixtures/constructs')).map((name) => [`src/${name}`, fixture(`constructs/${name}`)]),
  ),
  'run.js': `import { exercise } from './src/exercise.js'; await exercise();`,
  'all.test.js': `
    import { expect, test } from 'vitest';
    import { exercise } from './src/exercise.js';
    import { create } from './src/typed.ts';
    test('runs them', async () => {
      await exercise();
      expect(create('a').read({ value: 1 })).toBe('a 1');
      expect(Symbol.for('powerseam') in globalThis).toBe(!!process.env.PREPARED);
    });`,
  'vitest.config.js': `
    import { powerseam } from 'powerseam/vitest';
    export default { plugins: process.env.PREPARED ? [powerseam()] : [] };`,
};

const JUMPS = `import { test } from 'vitest'; test('loads', () => import('./load.cjs'));`;

async function totalsOf(args: (root: string) => string[], env = {}, more = {}) {
  const { root, folder, run } = makePackage({ ...files, ...more });
  const { code, output } = await run(args(root), { env });
  expect(code, output).toBe(0);
  const summary = JSON.parse(readFileSync(join(folder, 'coverage/coverage-summary.json'), 'utf8'));
  expect(summary.total.branches.covered).toBeGreaterThan(10);
  expect(summary.total.branches.pct).toBeLessThan(100);
  return Object.fromEntries(Object.entries(summary).map(([file, totals]) => [basename(file), totals]));
}

const underVitest = (provider: string) => (root: string) => [
  join(root, 'node_modules/vitest/vitest.mjs'),
  'run',
  ...['enabled', `provider=${provider}`, 'reporter=json-summary', 'include=src/**'].map((flag) => `--coverage.${flag}`),
];

test.each(['v8', 'istanbul'])("Vitest's %s coverage has the same totals with powerseam", async (provider) => {
  const args = underVitest(provider);
  // Istanbul takes no `return` at the top level.
  const more = provider === 'v8' ? { ...jumpingPrograms(20), 'jumps.test.js': JUMPS } : {};

  expect(await totalsOf(args, { PREPARED: '1' }, more)).toEqual(await totalsOf(args, {}, more));
});

test("in Vitest's V8 coverage, a stubbed call counts as none, past the body's first branch too", async () => {
  const calling = (body: string) => ({
    'src/tax.js': 'export function tax(high) {\n  const rate = high ? 2 : 1;\n  return rate;\n}\n',
    'tax.test.js': `import { when } from 'powerseam'; import { test } from 'vitest'; import { tax } from './src/tax.js';
      test('calls', () => { ${body} });`,
  });
  const taxAfter = async (body: string) =>
    (await totalsOf(underVitest('v8'), { PREPARED: '1' }, calling(body)))['tax.js'];

  expect(await taxAfter('when(tax).thenReturn(0); tax();')).toEqual(await taxAfter('String(tax);'));
});

test("c8's coverage has the same totals with powerseam", async () => {
  const under = (preload: string[]) => (root: string) => [
    join(root, 'node_modules/c8/bin/c8.js'),
    '--reporter=json-summary',
    '--include=src/**',
    'node',
    ...preload,
    'run.js',
  ];
  expect(await totalsOf(under(REGISTER))).toEqual(await totalsOf(under([])));
});
