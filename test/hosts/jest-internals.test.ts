// Renames each thing that we use of Jest throughout its source, as a new version might, and wants a clear error.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles, type Files } from './support/project.js';
import { runIn, withHost } from './support/run.js';
import { jestAt } from './variants/jest.js';

const FILES = {
  'jest.config.js': `module.exports = require('powerseam/jest').withPowerseam({ transform: {} });`,
  'word.js': `exports.say = () => 'real';`,
  'word.spec.js': `
    const { importFresh, mockModule, when } = require('powerseam');
    const word = require('./word.js');
    mockModule('vscode');
    importFresh(() => require('./word.js'));
    beforeEach(() => {});
    test('stubs', () => void when(word.say).thenReturn('stub'));
    test('finds a leak', () => { if (word.say() === 'stub') console.error('LEAK' + 'ED'); });`,
};

const lacks = (name: string) => new RegExp(`cannot join this Jest: its [a-z ]+ has no '${name}'`);
const sendsNo = (name: string) => new RegExp(`cannot join this Jest: it sends no '${name}' event`);

const MEMBERS = [
  ...['cacheDirectory', 'getVmContext', 'resolveModule', 'transformAsync', 'transformSource'],
  ...['requireInternalModule', 'unstable_shouldLoadAsEsm', 'resetModules', 'getAllV8CoverageInfoCopy', 'teardown'],
  ...['requireModuleOrMock', 'setMock', 'setModuleMock', 'rootDescribeBlock', 'unhandledErrors', 'hooks'],
];

const RENAMED: [words: string, error: RegExp][] = [
  ...MEMBERS.map((name): [string, RegExp] => [name, lacks(name)]),
  ...['run_start', 'test_start', 'test_done', 'run_finish'].map((name): [string, RegExp] => [name, sendsNo(name)]),
  ['run_start|test_start|test_fn_start|test_done|run_finish|teardown(?=\x27)', sendsNo('test_start')],
  ['handleTestEvent', /does not send jest-circus's events/],
  ['registries', /has no registry of modules/],
  ['(?<=projectConfig\\.)runtime', /config has powerseam, but Jest did not load its runtime/],
];

function jestsSource(folder: string): Files {
  const packagesIn = (parent: string) => readdirSync(join(folder, parent)).map((name) => `${parent}/${name}`);
  const packages = [
    ...packagesIn('node_modules').filter((path) => /\/jest-/.test(path)),
    ...packagesIn('node_modules/@jest'),
  ];
  const paths = packages.flatMap((path) =>
    (readdirSync(join(folder, path), { recursive: true }) as string[])
      .filter((file) => /^build.*\.js$/.test(file))
      .map((file) => join(path, file)),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

test('each internal of Jest that goes missing gives an error that says so, and no leak', { timeout: 900_000 }, () => {
  const host = jestAt(30);
  // That flag would have to be renamed too.
  const jest = { ...host, args: host.args.filter((arg) => !arg.startsWith('--cacheDirectory')) };
  return withHost(jest, { files: FILES }, async (folder) => {
    const env = { TMPDIR: join(folder, 'node_modules') };
    const source = Object.entries(jestsSource(folder));
    expect((await runIn(folder, jest, { env })).code).toBe(0);
    for (const [words, error] of RENAMED) {
      const pattern = new RegExp(`\\b(${words})\\b`, 'g');
      const touched = source.filter(([, text]) => text.search(pattern) >= 0);
      writeFiles(folder, Object.fromEntries(touched.map(([path, text]) => [path, text.replace(pattern, '$1Anew')])));
      const { code, output } = await runIn(folder, jest, { env });
      writeFiles(folder, Object.fromEntries(touched));
      expect.soft(output, words).toMatch(error);
      expect.soft([code, output.includes('LEAKED')], words).toEqual([1, false]);
    }
  });
});
