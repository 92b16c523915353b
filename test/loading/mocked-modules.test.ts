import { describe, expect, test } from 'vitest';
import { CURRENT_NODE } from '../hosts/support/installs.js';
import { REGISTER, sharedInstall } from './support.js';

const project = sharedInstall('node');

const BREAKS = 'throw new Error("The real module was loaded.");';
const specifiers = ['dual-package', 'vscode', 'child_process', './driver.js', './build/addon.node', '#driver'];
const MODULES = {
  'package.json': '{ "type": "module", "imports": { "#driver": "./hidden.js" } }',
  'driver.js': `export const run = 1; ${BREAKS}`,
  'hidden.js': `export const run = 1; ${BREAKS}`,
  'config.json': '{ not JSON',
  'node_modules/dual-package/package.json': '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }',
  'node_modules/dual-package/a.mjs': `export const run = 1; ${BREAKS}`,
  'node_modules/dual-package/a.cjs': `exports.run = 1; ${BREAKS}`,
  'node_modules/wrapper/index.js': 'exports.run = (n) => require("vscode").run(n);',
};
const each = (line: (specifier: string, index: number) => string) => specifiers.map(line).join('\n');

/** For each subject, a module that reaches it in every way that its format has. */
const USERS = Object.fromEntries(
  specifiers.flatMap((specifier, index) => [
    [`barrel-${index}.js`, `export * from '${specifier}'; export * from './neighbour.js';`],
    [
      `user-${index}.js`,
      `import whole, { run } from '${specifier}';
      import * as all from '${specifier}';
      import { run as passedOn, own } from './barrel-${index}.js';
      export const calls = () => [run(), whole.run(), all[['r', 'u', 'n'].join('')](), passedOn(), own];
      export const later = async () => (await import('${specifier}')).run();`,
    ],
    [`user-${index}.cjs`, `exports.call = () => require('${specifier.replace('.node', '')}').run();`],
    [`user-${index}.cts`, `import * as all from '${specifier}'; export const call = () => all.run();`],
  ]),
);

const script = (head: string, load: (path: string) => string) => `${head}
  ${each((specifier) => `mockModule('${specifier}');`)}
  mockModule('./config.json', { values: { port: 8 } });
  (async () => {
    const seen = [];
    ${each(
      (specifier, index) => `when(require('${specifier}').run).thenReturn(${index});
        seen.push([...(${load(`./user-${index}.js`)}).calls(), require('./user-${index}.cjs').call(), require('./user-${index}.cts').call()]);
        seen.at(-1).push(await (${load(`./user-${index}.js`)}).later());`,
    )}
    const ports = [require('./config.json').port, (${load('./settings.js')}).port];
    console.log(JSON.stringify({ seen, ports, inPackage: require('wrapper').run() }));
  })();`;

const REQUIRE = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
const IMPORTS = `import { mockModule, when } from 'powerseam'; ${REQUIRE}`;
const REQUIRES = "const { mockModule, when } = require('powerseam');";
const SCRIPTS = {
  'static.js': script(
    `${IMPORTS} ${each((_, index) => `import './user-${index}.js';`)} import './settings.js';`,
    (path) => `await import('${path}')`,
  ),
  'dynamic.cjs': script(REQUIRES, (path) => `await import('${path}')`),
  'required.cjs': script(REQUIRES, (path) => `require('${path}')`),
};

describe.each([...new Set([CURRENT_NODE, 22, 26])])('mockModule on Node %i', (node) => {
  test.each(Object.keys(SCRIPTS))('serves every kind of module to every kind of import, from %s', async (name) => {
    const { observe } = project({
      ...MODULES,
      ...USERS,
      ...SCRIPTS,
      'neighbour.js': 'export const own = "own";',
      'settings.js': "import config from './config.json' with { type: 'json' }; export const { port } = config;",
    });

    expect(await observe(name, { node, args: ['--no-warnings'] })).toEqual({
      seen: specifiers.map((_, index) => [index, index, index, index, 'own', index, index, index]),
      ports: [8, 8],
      inPackage: specifiers.indexOf('vscode'),
    });
  });

  test('holds from a set-up file, and leaves powerseam its real dependencies', async () => {
    const { observe } = project({
      'set-up.js': `${IMPORTS} mockModule('vscode', { values: { version: '1' } }); mockModule('pretty-format');`,
      'main.js': `import { verify } from 'powerseam'; import { version, window } from 'vscode';
        window.show({ text: 'hello' });
        try { verify(window.show).calledWith({ text: 'bye' }); } catch ({ message }) { console.log(JSON.stringify([version, message])); }`,
    });
    const preloads = [...REGISTER, '--import', './set-up.js'];

    expect(await observe('main.js', { node, args: preloads })).toEqual(['1', expect.stringContaining('hello')]);
  });

  test.each([
    ['./store.js', 'import { kind } from "./store.js";', 'js'],
    ['./store.js', 'require("./store.js");', 'cjs'],
    ['node:child_process', 'import "child_process";', 'js'],
    ['child_process', 'require("node:child_process");', 'cjs'],
  ])('is refused for %s once a set-up file has said %s', async (specifier, statement, extension) => {
    const { run } = project({
      'store.js': 'export const kind = 1;',
      [`set-up.${extension}`]: statement,
      'main.js': `${IMPORTS} mockModule('${specifier}');`,
    });
    const { code, output } = await run([...REGISTER, '--import', `./set-up.${extension}`, 'main.js'], { node });

    expect([code, output]).toEqual([1, expect.stringMatching(/too late: set-up\.c?js has already loaded that module/)]);
  });
});

test.each([
  ['const name = "pg"; mockModule(name);', /mockModule\(name\) in main.js .* must be literals/],
  ['mockModule("pg", { values: { query() {} } });', /must be literals/],
  ['mockModule("pg", { value: {} });', /no option 'value'. Did you mean 'values'\?/],
  ['mockModule();', /needs a specifier/],
  ['mockModule("./nowhere.js");', /mockModule\('.\/nowhere.js'\) in main.js names no file/],
  ['if (process) mockModule("pg");', /must be a statement at the top level/],
])('%s is refused', async (statement, message) => {
  const { code, output } = await project({ 'main.js': `${IMPORTS} ${statement}` }).run([...REGISTER, 'main.js']);

  expect([code, output]).toEqual([1, expect.stringMatching(message)]);
});

test("a project's own function of that name is left alone, and ours is known under another", async () => {
  const { observe } = project({
    'helper.js': 'export const mockModule = (...args) => (globalThis.given = args);',
    'main.js': `import { mockModule as keepOut } from 'powerseam'; import { mockModule } from './helper.js';
      import { EOL } from 'node:os'; import { version } from 'vscode';
      mockModule('node:os'); keepOut('vscode', { values: { version: 2 } });
      console.log(JSON.stringify([given, typeof EOL, version]));`,
  });

  expect(await observe('main.js')).toEqual([['node:os'], 'string', 2]);
});
