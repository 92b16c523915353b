// Each case changes Node, before powerseam loads, as a later version of it might.
import { expect, test } from 'vitest';
import { REGISTER, sharedInstall } from './support.js';

const makePackage = sharedInstall('node');

const neverCalls = (owner: string, name: string) =>
  `{ const real = ${owner}.${name}; Object.defineProperty(${owner}, '${name}', { get: () => real, set() {} }); }`;
/** Node needs the part for itself, so only powerseam's `require('node:module')` is given one that lacks it. */
const lacks = (name: string) => `const load = Module._load;
  const lacking = Object.assign(function () {}, Module, { ${name}: undefined, prototype: Module.prototype });
  Module._load = (request, ...rest) => (request === 'node:module' ? lacking : load(request, ...rest));`;

test.each([
  ['does not call a replaced _compile', neverCalls('Module.prototype', '_compile'), ''],
  ['does not call a replaced _load', neverCalls('Module', '_load'), ''],
  ['does not call a replaced _resolveFilename', neverCalls('Module', '_resolveFilename'), ''],
  ['has no Module._extensions', lacks('_extensions'), ''],
  ['has no Module._resolveFilename', lacks('_resolveFilename'), ''],
  ['does not read through fs.openSync', neverCalls('require("fs")', 'openSync'), 'require("./module.mjs");'],
  [
    'moduleLoadList does not list',
    'delete process.moduleLoadList;',
    'require("powerseam").when(require("os").cpus).thenReturn([]);',
  ],
])('a Node that %s is refused by name', async (reason, change, use) => {
  const { code, output } = await makePackage({
    'change.cjs': `const Module = require('node:module'); if (require('node:worker_threads').isMainThread) { ${change} }`,
    'module.mjs': 'export {};',
    'main.cjs': use,
  }).run(['--require', './change.cjs', ...REGISTER, 'main.cjs'], { node: 20 });

  expect([code, output]).toEqual([1, expect.stringMatching(`does not know this version of Node .*${reason}`)]);
});

test.each([20, 26])(
  'a Node %i whose reporter does not list its coverage through fs.Dir fails the run',
  async (node) => {
    const { code, output } = await makePackage({
      'change.cjs': neverCalls('require("fs").Dir.prototype', 'readSync'),
      'main.cjs': "require('node:test')('runs', () => {});",
    }).run(['--require', './change.cjs', ...REGISTER, '--experimental-test-coverage', 'main.cjs'], { node });

    expect([code, output]).toEqual([1, expect.stringMatching('does not know this version of Node .*without fs.Dir')]);
  },
);
