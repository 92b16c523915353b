// The ways in which a project adds powerseam to Jest, and those that are refused.
import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from './support/project.js';
import { runIn, withHost, type Run } from './support/run.js';
import { jestAt } from './variants/jest.js';

const RUNNER = 'powerseam/jest/runner';
const wrapped = (config: object) =>
  `module.exports = require('powerseam/jest').withPowerseam(${JSON.stringify(config)});`;

const sourcesIn = (folder: string, specifier = './server', more = '') => ({
  [`${folder}server.js`]: `const port = () => 80; exports.port = () => port(); throw new Error('listening');`,
  [`${folder}server.spec.js`]: `
    const { suppressStaticInitializationFor, whenPrivate } = require('powerseam');
    suppressStaticInitializationFor('${specifier}');
    const server = require('./server');
    test('is stubbed', () => { whenPrivate(server, 'port').thenReturn(1); expect(server.port()).toBe(1); });
    test('is restored', () => { expect(server.port()).toBe(80); ${more} });`,
});

function expectPasses({ code, output, tests }: Run, count: number): void {
  expect(
    tests.map(({ state }) => state),
    output,
  ).toEqual(Array(count).fill('passed'));
  expect(code, output).toBe(0);
  expect(output).not.toMatch(/warning/i);
}

function expectRefusal({ code, output, tests }: Run, message: string): void {
  expect(output).toContain(message);
  expect(tests.filter(({ state }) => state === 'passed')).toEqual([]);
  expect(code).toBe(1);
}

test.each([27, 30])(
  'under Jest %i, package.json or a flag joins beside a preset, a transform and an environment',
  (major) => {
    const jest = jestAt(major);
    const own = {
      preset: './preset/jest-preset.json',
      testEnvironment: 'jsdom',
      transform: { '\\.txt$': './text.js' },
    };
    const theirs = `expect([document.title, require('./word.txt'), FROM_PRESET]).toEqual(['', 'word', true]);`;
    const files = {
      ...sourcesIn('a/', './server', `${theirs} expect(require.resolve('powerseam/jest')).toMatch(/jest.cjs$/);`),
      ...sourcesIn('b/'),
      'a/word.txt': 'word',
      'text.js': `exports.process = (text) => ({ code: 'module.exports = ' + JSON.stringify(text) });`,
      'preset/jest-preset.json': JSON.stringify({ globals: { FROM_PRESET: true } }),
    };
    return withHost(jest, { files, packageJson: { jest: { ...own, runner: RUNNER } } }, async (folder) => {
      const inWorkers = { ...jest, args: jest.args.map((arg) => (arg === '--runInBand' ? '--maxWorkers=2' : arg)) };
      expectPasses(await runIn(folder, inWorkers), 4);
      writeFiles(folder, { 'package.json': JSON.stringify({ jest: own }) });
      expectPasses(await runIn(folder, jest, { args: [`--runner=${RUNNER}`] }), 4);
    });
  },
);

test('an alias that only the compiler knows, as under next/jest, resolves as in an import', () => {
  const jest = jestAt(30);
  const jsc = { baseUrl: '.', paths: { '@/*': ['./app/*'], chalk: ['./lib/server.js'] } };
  const files = {
    ...sourcesIn('app/', '@/server'),
    ...sourcesIn('lib/', 'chalk'),
    'jest.config.js': wrapped({ transform: { '\\.js$': ['@swc/jest', { jsc }] } }).replace('"."', '__dirname'),
  };
  return withHost(jest, { files }, async (folder) => expectPasses(await runIn(folder, jest), 4));
});

test.each([27, 30])("under Jest %i, each package of a monorepo may link powerseam from pnpm's store", (major) => {
  const jest = jestAt(major);
  const files = {
    ...sourcesIn('packages/api/'),
    ...sourcesIn('packages/web/'),
    'packages/api/jest.config.js': wrapped({ automock: true, unmockedModulePathPatterns: ['server.js$'] }),
    'packages/web/package.json': JSON.stringify({ jest: { runner: RUNNER } }),
    'jest.config.json': JSON.stringify({ projects: ['<rootDir>/packages/*'] }),
  };
  const arrange = (folder: string) => {
    const inStore = join(folder, 'node_modules/.pnpm/powerseam@1.0.0/node_modules/powerseam');
    mkdirSync(dirname(inStore), { recursive: true });
    renameSync(join(folder, 'node_modules/powerseam'), inStore);
    for (const name of ['api', 'web']) {
      mkdirSync(join(folder, 'packages', name, 'node_modules'));
      symlinkSync(inStore, join(folder, 'packages', name, 'node_modules/powerseam'), 'junction');
    }
  };
  return withHost(jest, { files, arrange }, async (folder) => expectPasses(await runIn(folder, jest), 4));
});

test('Jest 26 is refused by its version, by either route', () => {
  const jest = jestAt(26);
  const files = { ...sourcesIn(''), 'wrapped.js': wrapped({}) };
  return withHost(jest, { files }, async (folder) => {
    for (const route of ['--config=wrapped.js', `--runner=${RUNNER}`]) {
      expectRefusal(await runIn(folder, jest, { args: [route] }), 'needs Jest 27 or later; found 26.6');
    }
  });
});

test('jest-jasmine2 is refused, even behind a name of its own', () => {
  const jest = jestAt(27);
  const files = {
    'plain.spec.js': `test('needs no stub', () => {});`,
    'jest.config.js': wrapped({}),
    'framework.js': `module.exports = require('jest-jasmine2');`,
  };
  return withHost(jest, { files }, async (folder) => {
    for (const testRunner of ['jest-jasmine2', './framework.js']) {
      expectRefusal(await runIn(folder, jest, { args: [`--testRunner=${testRunner}`] }), 'to use jest-circus');
    }
  });
});

test('a file that never imports powerseam has the globals that its environment gives it, and no more', () => {
  const jest = jestAt(30);
  const files = {
    'jest.config.cjs': wrapped({ testEnvironment: 'jsdom' }),
    'plain.spec.js': "test('lacks it', () => expect(Symbol.dispose).toBe(undefined));",
    'using.spec.js': "require('powerseam'); test('has it', () => expect(typeof Symbol.dispose).toBe('symbol'));",
  };
  return withHost(jest, { files }, async (folder) =>
    expectPasses(await runIn(folder, jest, { node: 20, args: ['--config=jest.config.cjs', 'plain', 'using'] }), 2),
  );
});
