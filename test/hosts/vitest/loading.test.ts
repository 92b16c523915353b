import { mkdirSync, readdirSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { allPassed, expectOutcomes, filesIn, textOf, vitestConfig } from '../behaviour/scenario.js';
import { runHost, runIn, withHost } from '../support/run.js';
import { edit, runnerAt } from './support.js';

const dependency = (name: string, type: string, code: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type, main: 'index.js' }),
  [`node_modules/${name}/index.js`]: code,
});

const DEPENDENCIES = {
  ...dependency('driver', 'commonjs', "throw new Error('It was loaded.');"),
  ...dependency('esm-relay', 'module', "import { connect } from 'driver'; export const relay = () => connect();"),
  ...dependency(
    'cjs-relay',
    'commonjs',
    "const driver = require('driver'); exports.relay = () => driver.connect(); // It has no import.meta.",
  ),
};

test.each([
  [2, '--pool=threads'],
  [3, '--environment=jsdom'],
  [3, '--pool=vmForks'],
  [4, '--environment=jsdom'],
  [4, '--pool=vmThreads'],
  [5, '--pool=forks'],
])(
  'under Vitest %i with %s, mockModule serves every way of loading, or says that it is too late',
  async (version, flag) => {
    const { host, node } = runnerAt(version);
    const run = await runHost(host, { files: { ...filesIn('vitest-mocks'), ...DEPENDENCIES }, args: [flag], node });
    expectOutcomes(
      { ...run, tests: run.tests.map((result) => ({ ...result, title: result.title.replace(/^\S*[\\/]/, '') })) },
      {
        ...allPassed(
          'reaches what a dependency imports and what is required',
          'stubs a built-in that is imported by name',
        ),
        ...allPassed('serves what is not installed, not built, or JSON, beside vi.mock'),
        '2-too-late.spec.js': /too late: holder\.js has already loaded/,
      },
    );
  },
);

test.each([2, 4])(
  "under Vitest %i, mockModule is refused once a set-up file's dependency has the module",
  async (version) => {
    const { host, node } = runnerAt(version);
    const mocking = (name: string) => `import { mockModule } from 'powerseam';
    import { expect, test } from 'vitest';
    import { value } from '${name}';
    mockModule('${name}', { values: { value: 'mock' } });
    test('mocks ${name}', () => expect(value).toBe('mock'));`;
    const files = {
      ...dependency('apart', 'module', "export const value = 'real';"),
      ...dependency('leaf', 'module', "export const value = 'real';"),
      ...dependency('middle', 'module', "export * from 'leaf';"),
      'node_modules/middle/package.json': JSON.stringify({ type: 'module', exports: { import: './index.js' } }),
      ...dependency('outer', 'module', "export * from 'middle';"),
      ...vitestConfig({ setupFiles: ['./set-up.js'] }),
      'set-up.js': "import 'outer';",
      'held.spec.js': mocking('leaf'),
      'apart.spec.js': mocking('apart'),
    };
    const run = await runHost(host, { files, node });
    expectOutcomes(
      { ...run, tests: run.tests.map((result) => ({ ...result, title: result.title.replace(/^\S*[\\/]/, '') })) },
      { ...allPassed('mocks apart'), 'held.spec.js': /too late: node_modules.middle.index\.js has already loaded/ },
    );
  },
);

test.each([4, 5])('Vitest %i is joined with viteModuleRunner: false', async (version) => {
  const files = { ...filesIn('vitest-native'), ...vitestConfig({ experimental: { viteModuleRunner: false } }) };
  expectOutcomes(
    await runHost(runnerAt(version).host, { files, node: 26 }),
    allPassed('stubs TypeScript in both formats', 'starts clean', 'suppresses, mocks and loads fresh'),
  );
});

test.each([2, 4])(
  'under Vitest %i, a fresh copy passes through the plugins that the plain module does',
  async (version) => {
    const files = {
      'vitest.config.js': `import { powerseam } from 'powerseam/vitest';
      const compiler = { name: 'compiler', enforce: 'pre', transform: (code, id) => (/\\.ts$/.test(id) ? code.replace('@@', 'Math.random()') : null) };
      const virtual = { name: 'virtual', resolveId: (id) => (id === 'virtual:n' ? '\\0n' : null), load: (id) => (id === '\\0n' ? 'export const n = {};' : null) };
      export default { plugins: [powerseam(), compiler, virtual] };`,
      'luck.ts': 'const draw = () => @@; export const luck = draw();',
      'fresh.spec.js': `import { importFresh } from 'powerseam';
      import { expect, test } from 'vitest';
      import { n } from 'virtual:n';
      test('compiles it', async () => {
        const load = (options) => importFresh(() => import('./luck.ts'), options);
        const lucks = [await load(), await load(), await import('./luck.ts')].map(({ luck }) => luck);
        expect([new Set(lucks).size, typeof lucks[0]]).toEqual([3, 'number']);
        expect((await load({ suppress: true })).luck).toBe(undefined);
        const fresh = await importFresh(() => import('virtual:n'));
        expect([fresh.n, fresh.n === n]).toEqual([{}, false]);
      });`,
    };
    expectOutcomes(
      await runHost(runnerAt(version).host, { files, args: ['--environment=jsdom'] }),
      allPassed('compiles it'),
    );
  },
);

/** As pnpm does, and with nothing hoisted, so that powerseam's files cannot find Vitest by themselves. */
function moveIntoStores(modules: string): void {
  const [own, others] = ['powerseam', 'others'].map((name) => join(modules, '../.store', name, 'node_modules'));
  for (const store of [own, others]) mkdirSync(store, { recursive: true });
  for (const name of readdirSync(modules))
    renameSync(join(modules, name), join(name === 'powerseam' ? own : others, name));
  for (const target of [join(own, 'powerseam'), join(others, 'vitest'), join(others, 'jsdom')]) {
    symlinkSync(target, join(modules, basename(target)), 'junction');
  }
}

test.each([2, 3, 4])('Vitest %i runs under jsdom with links in the node_modules of a parent folder', (version) => {
  const { host } = runnerAt(version);
  const inner = {
    ...filesIn('common'),
    ...filesIn('plain'),
    ...vitestConfig({ environment: 'jsdom' }),
    'package.json': '{}',
  };
  const files = Object.fromEntries(
    Object.entries({ ...inner, 'runner.ts': "export * from 'vitest';" }).map(([path, text]) => [`app/${path}`, text]),
  );
  return withHost(
    host,
    { files, arrange: (folder) => moveIntoStores(join(folder, 'node_modules')) },
    async (folder) => {
      const [script, ...args] = host.args;
      const run = await runIn(join(folder, 'app'), { ...host, args: [`../${script}`, ...args] });
      expect([run.code, run.tests.map(({ state }) => state)], textOf(run)).toEqual([0, ['passed']]);
    },
  );
});

test('a second run takes its rewrites from the cache, and sees a file that has changed', () => {
  const { host } = runnerAt(4);
  const files = {
    'rate.js': 'const rate = () => 1;\nexport const tax = (net) => net * rate();',
    'a.spec.js': `import { whenPrivate } from 'powerseam'; import { test } from 'vitest'; import * as rates from './rate.js';
      test('stubs', () => { whenPrivate(rates, 'rate').thenReturn(3); console.log('tax is', rates.tax(2)); });`,
  };
  return withHost(host, { files }, async (folder) => {
    const cache = join(folder, 'node_modules/.cache/powerseam');
    const entries = () => readdirSync(cache).map((name) => [name, statSync(join(cache, name)).mtimeMs]);
    const output = async () => (await runIn(folder, host, { args: ['a.spec.js'] })).output;

    expect(await output()).toContain('tax is 6');
    const written = entries();
    expect(await output()).toContain('tax is 6');
    expect(entries()).toEqual(written);
    edit(folder, 'rate.js', (text) => text.replace('net *', 'net +'));
    expect(await output()).toContain('tax is 5');
    expect(entries()).not.toEqual(written);
  });
});
