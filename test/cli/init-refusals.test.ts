// Whatever stops `init`, the project is left as it was.
import { spawnSync } from 'node:child_process';
import { writeFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { expectOnlyACheck, manifest, test, type Files } from './support.js';

const installed = (name: string, version: string): Files => ({
  'package.json': manifest(name),
  [`node_modules/${name}/package.json`]: JSON.stringify({ version }),
});
const vitestWith = (config: string): Files => ({ 'package.json': manifest('vitest'), 'vitest.config.mjs': config });

const REFUSALS: [string, Files, RegExp][] = [
  ['Jest 26', installed('jest', '26.6.3'), /needs Jest 27 or later, and 26\.6\.3 is installed.*jest@latest/],
  ['Vitest 1', installed('vitest', '1.6.0'), /needs Vitest 2 or later, and 1\.6\.0/],
  [
    'Mocha 8, under Yarn',
    { ...installed('mocha', '8.4.0'), 'yarn.lock': '' },
    /needs Mocha 9 .*yarn add --dev mocha@latest/,
  ],
  ['QUnit 2.9', installed('qunit', '2.9.3'), /needs QUnit 2\.18 or later/],
  [
    'a runner that it does not know',
    { 'package.json': manifest('karma start', { devDependencies: { mocha: '*' } }) },
    /`karma start`, starts no runner/,
  ],
  [
    'a tool that node starts',
    { 'package.json': manifest('node node_modules/grunt-cli/bin/grunt test', { devDependencies: { mocha: '*' } }) },
    /grunt test`, starts no runner/,
  ],
  [
    "another program's tape",
    { 'package.json': manifest('babel-tape-runner test/*.js') },
    /takes no -r[^]*NODE_OPTIONS=--require=powerseam\/register/,
  ],
  [
    'two runners and no script',
    { 'package.json': '{ "devDependencies": { "jest": "*", "ava": "*" } }' },
    /has Jest and AVA/,
  ],
  ['a package.json that is not JSON', { 'package.json': '{ "name": }' }, /Cannot read package\.json: /],
  ['a syntax error', vitestWith('export default {\n  test: ;\n};'), /syntax error at vitest\.config\.mjs:2:9/],
  [
    'a config that comes from elsewhere',
    { ...vitestWith("import shared from './shared.mjs';\nexport default shared;"), 'shared.mjs': 'export default {};' },
    /`shared` on line 2 is not an object[^]*import \{ powerseam \} from 'powerseam\/vitest';\n {2}plugins: \[powerseam\(\)\]/,
  ],
  [
    'a spread whose plugins would be lost',
    {
      ...vitestWith("import shared from './shared.mjs';\nexport default { ...shared };"),
      'shared.mjs': 'export default {};',
    },
    /`\.\.\.shared` on line 2 may set `plugins` too/,
  ],
  [
    "a Jest runner of the project's own",
    { 'package.json': manifest('jest', { jest: { runner: 'groups' } }) },
    /names a runner already, groups[^]*module\.exports = withPowerseam\(config\)/,
  ],
  [
    'one package of a workspace',
    {
      'package.json': JSON.stringify({ workspaces: { packages: ['*'] } }),
      'a/package.json': manifest('node --test'),
      'b/package.json': manifest('mocha'),
      'b/.mocharc.yml': 'require: [unclosed',
    },
    /Cannot edit b\/\.mocharc\.yml safely: it has a syntax error/,
  ],
  [
    'a stub that is refused',
    { 'package.json': manifest('mocha', { powerseam: { exclude: ['**'] } }) },
    /The throwaway test failed\.\n\n {2}\$ mocha [^]*'exclude' setting[^]*the change has been undone/,
  ],
];

test.for(REFUSALS)('init says why, and changes nothing, for %s', async ([, files, message], { make }) => {
  const project = make(files);
  const before = project.files;
  const { code, output } = await project.run(['init', '--yes']);

  expect(output).toMatch(message);
  expect(output).toMatch(/\nNothing was changed\.\n$/);
  expect([code, project.files]).toEqual([1, before]);
});

test.for([
  { problem: 'No database', config: '"file": "./db.js"' },
  { problem: 'did not run the throwaway test', config: '"dry-run": true' },
])(
  'where the runner fails by itself, the change is kept and not called proved: $problem',
  async ({ problem, config }, { make }) => {
    const files = { 'package.json': manifest('mocha'), 'db.js': "throw new Error('No database');" };
    const project = make({ ...files, '.mocharc.json': `{ ${config} }` });
    const { code, output } = await project.run(['init', '--yes']);

    expect(output).toContain(problem);
    expect(output).toContain('A test without powerseam fails too');
    expect([code, project.files]).toEqual([
      1,
      { ...files, '.mocharc.json': `{ "require": ["powerseam/mocha"], ${config} }` },
    ]);
  },
);

test('a config that it cannot edit is checked, once the user has added the lines', async ({ make }) => {
  await expectOnlyACheck(
    make({
      ...vitestWith("export { default } from './shared.mjs';"),
      'shared.mjs': "import { powerseam } from 'powerseam/vitest';\nexport default { plugins: [powerseam()] };",
    }),
  );
});

test('with no terminal and no --yes, it shows the change and does not wait', async ({ make }) => {
  const project = make({
    'package.json': '{\n  "scripts": {\n    "test": "echo \\"Error: no test specified\\" && exit 1"\n  }\n}\n',
  });
  const before = project.files;
  // Its input stays open.
  const started = project.start(['init']);
  const [code] = await started.closed;

  expect(started.output).toMatch(/^- +"test": "echo.*\n\+ +"test": "node --import powerseam\/register --test"$/m);
  expect(started.output).toContain('run init with --yes');
  expect([code, project.files]).toEqual([1, before]);
});

// `script` gives a command a terminal, with these flags on Linux only.
test.runIf(process.platform === 'linux').for([
  { answer: 'n', status: 1, script: 'node --test' },
  { answer: 'y', status: 0, script: 'node --import powerseam/register --test' },
])('at a terminal it asks, and takes $answer for an answer', ({ answer, status, script }, { make }) => {
  const project = make({ 'package.json': manifest('node --test') });
  const args = ['-qec', `"${process.execPath}" "${project.command}" init`, '/dev/null'];
  const run = spawnSync('script', args, { cwd: project.folder, input: `${answer}\n`, encoding: 'utf8' });

  expect(run.stdout).toContain('Make this change?');
  expect([run.status, project.files]).toEqual([status, { 'package.json': manifest(script) }]);
});

test.skipIf(process.platform === 'win32').for(['SIGINT', 'SIGKILL'] as const)(
  'the throwaway test is removed after %s',
  async (signal, { make }) => {
    // The set-up keeps the runner waiting for as long as the throwaway test exists.
    const project = make({
      'package.json': manifest('mocha -r powerseam/mocha -r ./wait.js'),
      'wait.js': `const { existsSync, writeFileSync } = require('fs');
        writeFileSync('started', '');
        while (existsSync(process.argv[2])) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);`,
    });
    const before = project.files;
    const started = project.start(['init']);
    await vi.waitFor(() => expect(project.files).toHaveProperty('started'), 120_000);
    expect(Object.keys(project.files).join()).toContain('powerseam-check');

    started.child.kill(signal);
    await started.closed;
    await vi.waitFor(() => expect(project.files).toEqual({ ...before, started: '' }), 120_000);
  },
);

test('a config in another encoding keeps its bytes, or is refused', async ({ make }) => {
  const project = make({ 'package.json': manifest('mocha') });
  const config = join(project.folder, '.mocharc.js');
  writeFileSync(config, '\uFEFFmodule.exports = {};', 'utf16le');
  expect((await project.run(['init', '-y'])).output).toContain('Save it as UTF-8');

  writeFileSync(config, '// café\nmodule.exports = {};', 'latin1');
  expect((await project.run(['init', '-y'])).code).toBe(0);
  expect(readFileSync(config, 'latin1')).toBe("// café\nmodule.exports = { require: ['powerseam/mocha'] };");
});
