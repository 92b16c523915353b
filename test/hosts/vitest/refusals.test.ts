import { expect, test } from 'vitest';
import { runIn, runNode, withHost, type Run } from '../support/run.js';
import { vitestAt } from '../variants/vitest.js';
import { edit, renaming } from './support.js';

const files = {
  'rates.js': 'export const rate = () => 1;',
  'rates.spec.js': `import { mockModule, when } from 'powerseam';
    import { expect, test } from 'vitest';
    import { rate } from './rates.js';
    mockModule('not-installed');
    test('stubs', () => {
      when(rate).thenReturn(2);
      expect(rate()).toBe(2);
    });`,
};

function expectRefusal({ code, output, tests }: Run, message: RegExp): void {
  expect([output, ...tests.flatMap(({ errors }) => errors)].join('\n')).toMatch(message);
  expect([code, tests.filter(({ state }) => state === 'passed')]).toEqual([1, []]);
}

test('Vitest 1 is refused before any test runs', () =>
  withHost(vitestAt(1), { files }, async (folder) => {
    expectRefusal(await runIn(folder, vitestAt(1)), /powerseam needs Vitest 2 or later; found 1\.6/);
  }));

test('a pool that does not run on Node is refused by name', () =>
  withHost(vitestAt(2), { files: { ...files, 'cloudflare-pool.js': '' } }, async (folder) => {
    expectRefusal(
      await runIn(folder, vitestAt(2), { args: ['--pool=./cloudflare-pool.js'] }),
      /cannot join Cloudflare's pool/,
    );
  }));

test.each([2, 4])('under Vitest %i, `vitest bench` is refused, with a config that lets it run', (version) => {
  const bench =
    "import { bench } from 'vitest'; bench('nothing', () => {}, { time: 1, iterations: 1, warmupTime: 1 });";
  return withHost(vitestAt(version), { files: { 'a.bench.js': bench } }, async (folder) => {
    const args = ['node_modules/vitest/vitest.mjs', 'bench', '--run'];
    const refused = await runNode(folder, { args });
    expect([refused.code, refused.output]).toEqual([1, expect.stringContaining('cannot join `vitest bench`')]);

    const [remedy] = /defineConfig\(.*/.exec(refused.output) ?? [];
    edit(folder, 'vitest.config.js', (text) => text.replace(/defineConfig\(\{.*/, `${remedy};`));
    const mended = await runNode(folder, { args });
    expect(mended.code, mended.output).toBe(0);
  });
});

test('a coverage provider that we do not know is refused, with the flag that mends it', () => {
  const provider = `export default { getProvider: () => ({
    name: 'other', initialize() {}, resolveOptions: () => ({ enabled: true }), clean() {}, onAfterSuiteRun() {},
    generateCoverage() {}, reportCoverage() {} }) };`;
  const args = ['enabled', 'provider=custom', 'customProviderModule=./provider.js'].map((flag) => `--coverage.${flag}`);
  return withHost(vitestAt(4), { files: { ...files, 'provider.js': provider } }, async (folder) => {
    expectRefusal(await runIn(folder, vitestAt(4), { args }), /provider 'other'.*--coverage\.provider=v8/);
  });
});

const COVERED = ['--coverage.enabled'];
const chunks = 'vitest/dist/chunks';

test.each<[string, string, RegExp, string, string[], RegExp]>([
  [
    'its hook for plugins',
    chunks,
    /"configureVitest"/g,
    '"setUpVitest"',
    [],
    /did not call the plugin's configureVitest/,
  ],
  ['its current suite', chunks, /static getCurrentSuite\b/g, 'static currentSuite', [], /getCurrentSuite\(\)/],
  ['its list of hooks', '@vitest/runner/dist', /getAroundEachHooks\(suite\),/g, '[],', [], /without powerseam's hooks/],
  ["Vite's plugin container", 'vite/dist/node/chunks', /\bpluginContainer\b/g, 'hookRunner', [], /plugin container/],
  ['its list of modules', chunks, /\b__vitest_worker__\b/g, '__worker__', [], /which modules it has loaded/],
  ['its loader for vm pools', chunks, /\brequireCache\b/g, 'required', ['--pool=vmThreads'], /--pool=forks/],
  ['its coverage provider', chunks, /\bcoverageProvider\b/g, 'measurer', COVERED, /does not show its coverage/],
  ['its files of results', chunks, /\bcoverageFiles\b/g, 'results', COVERED, /--coverage\.provider=istanbul/],
])('without %s, a run of Vitest stops and says so', (_, place, name, renamed, args, message) => {
  const host = { ...vitestAt(4), fixture: 'vitest-coverage-4' };
  const arrange = renaming(place, name, renamed);
  const config = "import { powerseam } from 'powerseam/vitest'; export default { plugins: [powerseam()] };";
  return withHost(host, { files: { ...files, 'vitest.config.js': config }, arrange }, async (folder) => {
    const run = await runIn(folder, host, { args });
    expectRefusal(run, /powerseam does not know this version of Vitest or Vite/);
    expectRefusal(run, message);
  });
});
