import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import type { Report } from '../../loader/cli/seams/report.js';
import { readPages } from '../docs/harness/pages.js';
import { ROOT } from '../hosts/support/installs.js';
import { writeFiles } from '../hosts/support/project.js';
import { runNode } from '../hosts/support/run.js';
import { test, type Files, type Project } from './support.js';

const ORDERS = join(ROOT, 'fixtures/seams/modern/src/orders.js');
const COLOUR = '\x1b[';

async function reportOn(project: Project, ...args: string[]): Promise<Report> {
  const { code, output } = await project.run(['seams', '--json', ...args]);
  expect(code, output).toBe(0);
  return JSON.parse(output);
}

const places = ({ seams }: Report) => seams.map(({ kind, file, line, name }) => `${kind} ${file}:${line} ${name}`);

test('none of the code is run', async ({ make }) => {
  const writes = "require('fs').writeFileSync('ran', '');";
  const files = { 'package.json': '{}', 'a.js': `require('./b');\n${writes}`, 'b.js': writes };
  const project = make(files);

  expect((await reportOn(project, 'a.js')).seams.filter(({ kind }) => kind === 'load-time')).toHaveLength(2);
  expect(project.files).toEqual(files);
});

test('what would stop an import comes first, from all the files that load with it', async ({ make }) => {
  const project = make({
    'package.json': '{}',
    'src/main.js': [
      "const lazily = () => require('./lazy');",
      "require('./cycle');",
      "require('./gone');",
      "require('./addon.node');",
      "try { require('optional'); } catch {}",
      "require('./broken');",
      'start();',
    ].join('\n'),
    'src/cycle/index.js': "require('../main');\nrequire('@/deep');\nrequire('./data.json');",
    'src/cycle/data.json': '{}',
    'src/deep.js': "\n\nconnect();\nrequire('vscode');",
    'src/lazy.js': 'never();',
    'src/addon.node': '',
    'src/broken.js': 'const = 1;',
  });
  const report = await reportOn(project, 'src/main.js');

  expect(places(report).filter((place) => !place.includes(':5 '))).toEqual([
    'unloadable src/deep.js:4 vscode',
    'unloadable src/main.js:3 ./gone',
    'unloadable src/main.js:4 ./addon.node',
    'unloadable src/main.js:6 ./broken',
    'load-time src/deep.js:3 connect',
    'load-time src/main.js:7 start',
    'function src/main.js:1 lazily',
  ]);
  expect(report.seams.slice(0, 4).map(({ code }) => code)).toEqual([
    "mockModule('vscode');",
    null,
    "mockModule('../src/addon.node');",
    null,
  ]);
});

test.for<[string, Files, string[], string, string]>([
  ['a folder of tests', { 'spec/a.js': '' }, [], 'spec/when.test.js', "const when2 = require('../src/when.js');"],
  ['tests among the sources', { 'src/b/b.spec.js': '' }, [], 'src/when.test.js', "const when2 = require('./when.js');"],
  ['--from', {}, ['--from', 'a/b/c.mjs'], 'a/b/c.mjs', "import when2 from '../../src/when.js';"],
])('paths and imports are written for %s', async ([, files, args, path, line], { make }) => {
  const project = make({ 'package.json': '{}', 'src/when.js': 'function hidden() {}', ...files });
  const report = await reportOn(project, 'src/when.js', ...args);

  expect([report.test, report.imports.at(-1)]).toEqual([path, line]);
});

test('lines are those of the source, however it is saved, and JSX may be in a .js file', async ({ make }) => {
  const source = ['#!/usr/bin/env node', '/* é', '*/', 'const view = () => <p>{Date.now()}</p>;', '', 'view();'];
  const project = make({ 'package.json': '{}', 'a.js': `\uFEFF${source.join('\r\n')}` });

  expect(places(await reportOn(project, 'a.js'))).toEqual([
    'load-time a.js:6 view',
    'function a.js:4 view',
    'call a.js:4 Date.now',
  ]);
});

test('names and paths are quoted in code, and cannot reach the terminal as escape codes', async ({ make }) => {
  const file = "src/it's $& `a` [1].js";
  const project = make({
    'package.json': '{}',
    [file]: `const odd = require('odd');
      globalThis["'); process.exit(3); //\x1b[2J"]();
      exports.run = () => odd["a'b\\\\\\n"]();`,
    'node_modules/odd/index.js': `exports["a'b\\\\\\n"] = () => 'real';`,
  });
  const { imports, seams, test: path } = await reportOn(project, file, '--from', 'a.js');
  writeFiles(project.folder, {
    [path]: [
      ...imports,
      ...seams.map(({ code }) => code),
      `console.log(require(${JSON.stringify(`./${file}`)}).run());`,
    ].join('\n'),
  });

  expect(await runNode(project.folder, { args: ['--import', 'powerseam/register', path] })).toEqual({
    code: 0,
    output: 'undefined\n',
  });
  expect((await project.run(['seams', file])).output).not.toContain('\x1b');
});

test.for([60, 80])('the output fits %i columns', async (columns, { make }) => {
  // A copy, since a path is never broken, and the way to the fixture may be longer than a line.
  const project = make({ 'package.json': '{ "type": "module" }' });
  cpSync(dirname(ORDERS), join(project.folder, 'src'), { recursive: true });
  const { output } = await project.run(['seams', 'src/orders.js', '--from', 'src/a.js'], {
    env: { COLUMNS: `${columns}` },
  });

  expect(output).toContain('whenPrivate');
  expect(output.split('\n').filter((line) => line.length > columns)).toEqual([]);
});

test.runIf(process.platform === 'linux')('it is in colour on a terminal, unless NO_COLOR is set', ({ make }) => {
  const { command } = make({});
  const line = `"${process.execPath}" "${command}" seams "${ORDERS}"`;
  const run = (shell: string, more = {}) =>
    spawnSync('script', ['-qec', shell, '/dev/null'], {
      encoding: 'utf8',
      env: { PATH: process.env.PATH, TERM: 'xterm', ...more },
    }).stdout;

  expect(run(line)).toContain(COLOUR);
  for (const plain of [run(line, { NO_COLOR: '1' }), run(`${line} | cat`), run(`${line} --json`)]) {
    expect(plain).toContain('whenPrivate');
    expect(plain).not.toContain(COLOUR);
  }
});

test('the README shows what is printed for its example', async ({ make }) => {
  const { blocks } = readPages()[0];
  const source = blocks.find(({ file }) => file === 'src/orders.js')!.text;
  const project = make({ 'package.json': '{ "type": "module" }', 'src/orders.js': source });
  const { output } = await project.run(['seams', 'src/orders.js'], { env: { COLUMNS: '80' } });

  expect(output).toContain(blocks.find(({ language }) => language === 'text')!.text);
});
