import { describe } from 'vitest';
import { expectInsertions, expectOnlyACheck, manifest, test, UNTOUCHABLE, type Files } from './support.js';

const withMocha = (files: Files): Files => ({
  'package.json': manifest('mocha'),
  'test/a.js': UNTOUCHABLE,
  'env.js': '',
  ...files,
});
const script = (text: string, rest?: object): Files => ({
  'package.json': manifest(text, rest),
  'test/a.js': UNTOUCHABLE,
});

const CASES: Record<string, Record<string, Files>> = {
  'node:test': {
    'a bare script': script('node «--import powerseam/register »--test', { type: 'module' }),
    'a script behind cross-env and c8, with escapes': script(
      'echo "é\t" && cross-env TZ=UTC c8 --100 node «--import powerseam/register »--test --test-name-pattern "a b" test/ > out.txt',
    ),
    'a script that runs a file': script('node build.js && node «--import powerseam/register »test/a.js'),
    'no script': {
      'package.json':
        '{\r\n\t"name": "a"«,\r\n\t"scripts": {\r\n\t\t"test": "node --import powerseam/register --test"\r\n\t}»\r\n}\r\n',
    },
    'a package.json with a byte-order mark': {
      'package.json': `\uFEFF${manifest('node «--import powerseam/register »--test')}`,
    },
  },
  Mocha: {
    'a bare script behind c8': script(
      'NODE_ENV=test c8 --100 mocha «--require powerseam/mocha »--recursive -g slow test',
    ),
    'a script that loads project code first': withMocha({
      'package.json': manifest('mocha «--require powerseam/mocha »-r ./env.js'),
      '.mocharc.json': '{}',
    }),
    '.mocharc.json, with a spec and a filter': withMocha({
      '.mocharc.json': '{«\n  "require": ["powerseam/mocha"],»\n  "spec": "test/*.js",\n  "grep": "quick"\n}\n',
    }),
    '.mocharc.jsonc': withMocha({
      '.mocharc.jsonc':
        '{\r\n\t// Set-up\r\n\t"require": [«\r\n\t\t"powerseam/mocha",»\r\n\t\t"./env.js" /* first */\r\n\t]\r\n}',
    }),
    '.mocharc.js': withMocha({
      '.mocharc.js': "module.exports = { ui: 'tdd', require: «['powerseam/mocha', »'./env.js'«]» };\n",
    }),
    '.mocharc.cjs, with a list from elsewhere': withMocha({
      '.mocharc.cjs': "module.exports = { require: «['powerseam/mocha', ...[»process.env.NEVER« ?? []].flat()]» };\n",
    }),
    '.mocharc.yml, with a list': withMocha({
      '.mocharc.yml':
        '\uFEFF# Set-up\r\nrequire:\r\n    «- powerseam/mocha\r\n    »- ./env.js # first\r\nexit: true\r\n',
    }),
    '.mocharc.yml, with one name': withMocha({
      '.mocharc.yml': "require: «['powerseam/mocha', »./env.js«]» # first\n",
    }),
    '.mocharc.yaml, with none': withMocha({
      '.mocharc.yaml': 'spec:\n  - test/*.js # all«\nrequire:\n  - powerseam/mocha»',
    }),
    'package.json, with ts-node': {
      'package.json':
        '{ "scripts": { "test": "mocha" }, "mocha": { "require": [«"powerseam/mocha", »"ts-node/register"] } }',
      'tsconfig.json': '{ "compilerOptions": { "strict": true, "types": [] } }',
    },
    'a script that does not name it': {
      'package.json': manifest('make test', { devDependencies: { mocha: '*' } }),
      '.mocharc.json': '«{\n  "require": ["powerseam/mocha"]\n}\n»',
    },
  },
  Jasmine: {
    'jasmine.json': {
      'package.json': manifest('jasmine'),
      'spec/support/jasmine.json':
        '{«\n  "requires": ["powerseam/register"],»\n  "spec_dir": "spec",\n  "spec_files": ["**/*[sS]pec.js"]\n}\n',
      'spec/aSpec.js': UNTOUCHABLE,
    },
    'a config that a variable names': {
      'package.json': manifest('JASMINE_CONFIG_PATH=jasmine.mjs jasmine', { type: 'module' }),
      'jasmine.mjs': 'export default { requires: [«"powerseam/register"»], spec_dir: "spec" };\n',
    },
    'no config': script('jasmine «--require=powerseam/register »test/*.js'),
  },
  AVA: {
    'no config': { 'package.json': '{ "scripts": { "test": "ava" }«, "ava": { "require": ["powerseam/register"] }» }' },
    'ava.config.js': {
      'package.json': manifest('ava --watch', { type: 'module' }),
      'ava.config.js':
        "export default { «require: ['powerseam/register'], »files: ['checks/**/*', '!checks/data'] };\n",
      'checks/a.js': UNTOUCHABLE,
    },
  },
  tape: {
    'its own command': script("tape «-r powerseam/register »'test/*.js' | cat"),
    node: script('node «--import powerseam/register »test/a.js', { type: 'module', devDependencies: { tape: '*' } }),
  },
  QUnit: { 'a bare script': script('qunit «--require powerseam/register »test/') },
};

describe.for(Object.entries(CASES))('%s', ([, cases]) => {
  test.for(Object.entries(cases))('%s', async ([, files], { make }) => {
    const { project } = await expectInsertions(make, files);

    await expectOnlyACheck(project);
  });
});

describe('a workspace', () => {
  const members = {
    'packages/api/package.json': manifest('mocha «--require powerseam/mocha »-R dot'),
    'packages/docs/package.json': manifest('echo none'),
    'packages/tools/package.json': manifest('node «--import powerseam/register »--test'),
  };

  test("of npm's or Yarn's has each of its packages set up", async ({ make }) => {
    await expectInsertions(make, {
      'package.json': manifest('npm test --workspaces', { workspaces: ['packages/*'] }),
      ...members,
    });
  });

  test("of pnpm's does too, but for those that it leaves out", async ({ make }) => {
    await expectInsertions(make, {
      'package.json': manifest('pnpm -r test'),
      'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n  - '!packages/old'\n",
      'packages/old/package.json': manifest('mocha'),
      ...members,
    });
  });
});
