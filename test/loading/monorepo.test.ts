import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { REGISTER, sharedInstall } from './support.js';
import { runNode } from '../hosts/support/run.js';

const makePackage = sharedInstall('node');

const MAIN = `import { mockStatic } from 'powerseam';
  const isPrepared = async (path) => { const module = await import(path); try { return !!mockStatic(module); } catch { return false; } };
  console.log(JSON.stringify(await Promise.all(['./a.js', './b.js', './generated/c.js'].map(isPrepared))));`;

async function preparedWith(own: object | undefined, extra = {}) {
  const { folder } = makePackage({
    'package.json': JSON.stringify({ powerseam: { exclude: ['packages/*/a.js', 'generated'] } }),
    'packages/shop/package.json': JSON.stringify({ type: 'module', powerseam: own }),
    ...Object.fromEntries(
      ['a', 'b', 'generated/c'].map((name) => [`packages/shop/${name}.js`, 'export function f() {}']),
    ),
    'packages/shop/main.js': MAIN,
    ...extra,
  });
  return JSON.parse((await runNode(join(folder, 'packages/shop'), { args: [...REGISTER, 'main.js'] })).output);
}

test("a package with no settings takes the root's, whose globs start from either folder", async () => {
  expect(await preparedWith(undefined)).toEqual([false, true, false]);
});

test("a package with settings, or with a repository of its own, takes none of the root's", async () => {
  expect(await preparedWith({ exclude: ['b.js'] })).toEqual([true, false, true]);
  expect(await preparedWith(undefined, { 'packages/shop/.git/HEAD': '' })).toEqual([true, true, true]);
});

test.each([20, 26])(
  "under pnpm's links, on Node %i, a workspace has its own options and one identity",
  async (node) => {
    const store = 'node_modules/.pnpm/driver@1.0.0/node_modules/driver';
    const { folder } = makePackage({
      [`${store}/index.js`]: 'throw new Error("The real driver was loaded.");',
      'packages/rates/package.json': '{ "exports": "./src/index.js" }',
      'packages/rates/tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
      'packages/rates/src/index.ts': "export * from '~/lookup';",
      'packages/rates/src/lookup.ts':
        "import { query } from 'driver'; export const lookup = () => 1; export const stored = () => query();",
      'packages/shop/package.json': '{ "type": "module" }',
      'packages/shop/main.ts': `import { mockModule, when } from 'powerseam';
      import { query } from 'driver'; import * as linked from 'rates'; import { lookup } from '../rates/src/lookup.js';
      mockModule('driver'); when(lookup).thenReturn(2); when(query).thenReturn(3);
      console.log(JSON.stringify([linked.lookup(), linked.stored()]));`,
    });
    for (const [link, target] of [
      ['packages/shop/node_modules/rates', 'packages/rates'],
      ['packages/shop/node_modules/driver', store],
      ['packages/rates/node_modules/driver', store],
    ]) {
      mkdirSync(dirname(join(folder, link)), { recursive: true });
      symlinkSync(join(folder, target), join(folder, link), 'junction');
    }
    const { output } = await runNode(join(folder, 'packages/shop'), { node, args: [...REGISTER, 'main.ts'] });

    expect(output).toBe('[2,3]\n');
  },
);
