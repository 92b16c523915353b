// The runners that have no entry of their own, and are joined by `powerseam/register`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Variant } from '../support/conformance.js';
import { fixtureFolder } from '../support/installs.js';
import type { Files } from '../support/project.js';
import type { Host } from '../support/run.js';

const filesOf = (fixture: string, ...names: string[]): Files =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(fixtureFolder(fixture), name), 'utf8')]));

/** For a runner with no suites, installed under the name `alias`. The conformance suite has its runner.ts in a folder. */
function flat(alias: string): Files {
  const files = { ...filesOf('flat', 'suites.ts'), 'installed.ts': `export { default } from '${alias}';` };
  return Object.fromEntries(
    Object.entries(files).flatMap(([name, text]) => [
      [name, text],
      [`conformance/${name}`, text],
    ]),
  );
}

export const avaConfig = (config: object): Files => ({
  'ava.config.js': `export default ${JSON.stringify({ extensions: { ts: 'module' }, files: ['**/*.spec.*'], timeout: '5m', ...config })};`,
});

/** The same host with no sign of powerseam in its command or its config. */
export const withoutLoader = (host: Host): Host => ({
  ...host,
  args: host.args.filter((arg) => arg !== '--import' && !arg.endsWith('powerseam/register')),
  files: {
    ...host.files,
    ...avaConfig({}),
    '.mocharc.json': '{}',
    'jasmine.json': '{}',
    'vitest.config.js': 'export default {};',
  },
});

const readReport = (tests: any) => tests;

/** Jasmine 3 looks for it from its own `lib` folder. */
const jasmineReporter = (alias: string) => (alias === 'jasmine-3' ? '../../../reporter.cjs' : './reporter.cjs');

export const jasmineAs = (name: string, alias: string, mode = '--random=false'): Variant => ({
  name,
  fixture: 'jasmine',
  args: [`node_modules/${alias}/bin/jasmine.js`, '--config=jasmine.json', `--reporter=${jasmineReporter(alias)}`, mode],
  readReport,
});

const avaAs = (name: string, alias: string, command = 'cli.mjs'): Variant => ({
  name,
  fixture: 'ava',
  args: ['reporter.mjs', `node_modules/${alias}/entrypoints/${command}`],
  files: { ...flat(alias), ...avaConfig({ require: ['powerseam/register'] }) },
  entries: 2,
  readReport,
});

const tapeAs = (name: string, alias: string): Variant => ({
  name,
  fixture: 'tape',
  args: [`node_modules/${alias}/bin/tape`, '--require=powerseam/register', '--require=./reporter.cjs'],
  files: flat(alias),
  readReport,
});

const qunitIn = (name: string, fixture: string, reporter = './reporter.cjs'): Variant => ({
  name,
  fixture,
  args: ['node_modules/qunit/bin/qunit.js', `--reporter=${reporter}`, '--require=powerseam/register'],
  files: filesOf('qunit', 'runner.ts', 'reporter.cjs'),
  readReport,
});

export const jasmine = jasmineAs('Jasmine 7', 'jasmine');
export const ava = avaAs('AVA 7', 'ava');
export const tape = tapeAs('tape 5', 'tape');
export const qunit = qunitIn('QUnit 3', 'qunit');

const commonJs = { packageJson: { type: 'commonjs' } };
const ava8 = avaAs('AVA 8, child processes', 'ava-8', 'cli.js');

export const variants: Variant[] = [
  { ...jasmine, quick: true },
  { ...jasmineAs('Jasmine 5, CommonJS', 'jasmine-5'), ...commonJs },
  { ...jasmineAs('Jasmine 3', 'jasmine-3'), ownWarning: /DEPRECATION/ },
  { ...ava, quick: true },
  avaAs('AVA 4', 'ava-4'),
  {
    ...ava8,
    files: {
      ...ava8.files,
      ...avaConfig({ extensions: ['ts'], nodeArguments: ['--import=powerseam/register'], workerThreads: false }),
    },
    nodes: [22, 26],
  },
  { ...tape, quick: true },
  { ...tapeAs('tape 4, CommonJS', 'tape-4'), ...commonJs },
  { ...qunit, quick: true },
  // It looks for a reporter from its own `src/cli` folder.
  { ...qunitIn('QUnit 2.18, CommonJS', 'qunit-2', '../../../../reporter.cjs'), ...commonJs },
];
