// Modules, each with how it is loaded and what must come of that. `ran` lists the work that has run.

export interface Case {
  source: string;
  /** Those of `importFresh`. By default, everything is suppressed. */
  options?: object;
  ran?: string[];
  /** An expression about `copy`, and its value. */
  seen?: [string, unknown];
  /** What the load is refused with. */
  error?: RegExp;
}

export const IO = `
  exports.ran = [];
  const work = (name) => (value) => (exports.ran.push(typeof value === 'string' ? name + ' ' + value : name), { Model: class {}, url: 'u' });
  exports.connect = work('connect');
  exports.log = work('log');
  exports.check = () => exports.ran.push('check') > 0;
  exports.socket = { bind: work('bind'), forEach: work('forEach') };
  exports.decorated = [];
  exports.Entity = (name) => () => void exports.decorated.push(\`\${name}\`.toUpperCase());
  exports.Strict = (name) => { if (typeof name !== 'string') throw new TypeError('needs a name'); return () => {}; };`;

const only = (...names: string[]) => ({ suppress: { only: names } });
const except = (...names: string[]) => ({ suppress: { except: names } });

/** By file name, whose extension gives the language. Each has the names of `IO` at hand, on its first line. */
export const CASES: Record<string, Case> = {
  'work in a prototype.cjs': {
    source: 'function Store() {} Store.prototype = { db: connect(), find() { return 1; } }; module.exports = Store;',
    seen: ['[new copy().find(), "db" in copy.prototype]', [1, true]],
  },
  'a prototype made by new.cjs': {
    source: 'function A() { connect(); } A.prototype.a = 1; function B() {} B.prototype = new A(); exports.B = B;',
    seen: ['new copy.B().a', 1],
  },
  'a wrapped method.cjs': {
    source: 'function A() {} A.prototype.m = connect(function () { return 2; }); exports.A = A;',
    seen: ['new copy.A().m()', 2],
  },
  'assignments that call a setter.cjs': {
    source: `const Pool = exports; Object.defineProperty(Pool, 'size', { set() { log(); } }); Pool.size = connect();
      class A { static set size(value) { log(); } } A.size = 1;`,
  },
  'a handler on a result.cjs': { source: 'connect().onmessage = function () {};' },
  "methods with built-ins' names.cjs": {
    source: `const bound = socket.bind(41234); const all = [socket].map((one) => one.bind());
      socket.forEach((name) => { exports[name] = 1; });
      const table = {}; table.find = () => connect(); const found = table.find();`,
  },
  'a write to the environment.cjs': {
    source:
      "const env = process.env; const all = Object.assign(process.env, { CASE_A: '1' }), same = Object.assign(env, { CASE_B: '1' }), one = (process.env.CASE_C = '1');",
    seen: ["Object.keys(process.env).filter((key) => key.startsWith('CASE_'))", []],
  },
  "names like a compiler's.mjs": {
    source: `export const _identity = connect(), _class = connect(), _dec = connect();
      function _decorate() { return connect(); } export const decorated = _decorate([]);
      function _extends(run) { return run(); } _extends(connect);
      class Model {} connect(Model.prototype);`,
  },
  'a loop that fills the exports.cjs': {
    source:
      "for (const name of ['a', 'b']) exports[name] = connect(name); ['c'].forEach((name) => { exports[name] = () => name; log(); });",
    seen: ['[Object.keys(copy), copy.c()]', [['a', 'b', 'c'], 'c']],
  },
  'harmless work.mjs': {
    source: `const names = ['a', 'b']; export const upper = names.map((name) => name.toUpperCase());
      export const sizes = Object.entries({ a: 'xy' }).reduce((all, [key, text]) => { all[key] = text.trim(); return all; }, {});
      export const port = Number((process.env.CASE_PORT ?? '80').split(',')[0]);`,
    seen: ['[copy.upper, copy.sizes, copy.port]', [['A', 'B'], { a: 'xy' }, 80]],
  },
  'harmless work on what is unset.mjs': {
    source: `export const url = new URL(\`\${process.env.CASE_API}/v1\`), size = new Map().get('a').size;
      export const port = typeof connect === 'function' ? socket.options.port : 0;`,
    seen: ['[copy.url, copy.size, copy.port]', [null, null, null]],
  },
  'parents and keys.cjs': {
    source: `const db = connect(); const { Model, types: { Id } } = connect(); const Base = connect();
      class A extends db.Model { [db.url]() {} m() { return 1; } } class B extends Model {} class C extends connect().Model {}
      function D() {} require('util').inherits(D, db.Model); function E() {} Object.setPrototypeOf(E.prototype, Base.prototype);
      module.exports = { A, B, C, D, E, db, Id };`,
    seen: [
      '[new copy.A().m(), [copy.B, copy.C, copy.D, copy.E].map((type) => typeof new type()), copy.db]',
      [1, ['object', 'object', 'object', 'object'], null],
    ],
  },
  'exports that a condition chooses.cjs': {
    source: `function find() {} if (check()) module.exports = { find }; else log();
      exports = module.exports; exports.pick = check() ? function () {} : find; check() && (exports.also = find);
      switch (check()) { case 'a': exports.last = find; }`,
    seen: ['Object.values(copy).map((one) => typeof one)', ['function', 'function', 'function', 'function']],
  },
  'an implementation that a condition chooses.cjs': {
    source: `const fast = { find: () => 1 }, slow = { find: () => 2 }; const chosen = check() ? fast : slow;
      const port = socket?.options.port; module.exports = Object.assign(connect(), { chosen, port, own() {} });`,
    seen: ['[copy.chosen.find(), typeof copy.own, copy.port]', [2, 'function', null]],
  },
  'work in a branch that was guessed.cjs': {
    source: "const config = connect(); if (config.url) { exports.f = () => {}; log('launch'); }",
    options: only('config'),
  },
  'a decorator that is given a suppressed value.ts': {
    source:
      'const config = connect(); const Local = log(); @Entity(config.url) @Local export class User { @Local() name = 1; }',
    seen: ['[new copy.User().name, io.decorated]', [1, ['SUPPRESSED']]],
  },
  'a decorator that refuses a stand-in.ts': {
    source: 'const config = connect();\n\n@Strict(config.url) export class User {}',
    error: /stand-in\.ts:4:\d+ cannot apply @Strict[^]*except: \['config'\][^]*values: \{ config: /,
  },
  'kept work that trips over a suppressed value.cjs': {
    source:
      'const pool = connect(); const holder = { pool };\nconst rows = JSON.stringify(log(), () => 1) + ((one) => one.pool.url)(holder);',
    options: except('rows'),
    ran: ['log'],
    error: /value\.cjs:3:\d+ failed as it loaded[^]*except: \['pool'\]/,
  },
  'only, for a function called in several places.cjs': {
    source: "const pool = connect('pool'); connect('audit'); log(); ['a'].forEach((name) => connect(name));",
    options: only('connect'),
    ran: ['log'],
  },
  'except, for a function called in several places.cjs': {
    source: "const pool = connect('pool'); connect('audit'); log(connect('inner'));",
    options: except('connect'),
    ran: ['connect pool', 'connect audit'],
  },
  'only, for one call in a try or an if.mjs': {
    source: "try { log('a'); connect(); log('b'); } catch {} if (check()) { connect(); log('c'); }",
    options: only('connect'),
    ran: ['log a', 'log b', 'check', 'log c'],
  },
  'except, for one call in a try or an if.mjs': {
    source: "try { connect(); log('a'); } catch {} if (!process.env.CASE_OFF) { connect(); log('b'); } else log('c');",
    options: except('log'),
    ran: ['log a', 'log b'],
  },
  'only, for a variable assigned in a branch.mjs': {
    source: 'export let pool = null; switch (1) { case 1: pool = connect(); log(); }',
    options: only('pool'),
    ran: ['log'],
    seen: ['copy.pool', undefined],
  },
  'except, for a variable assigned in a branch.mjs': {
    source: 'export let pool; if (check()) { pool = connect(); log(); }',
    options: except('pool'),
    ran: ['check', 'connect'],
    seen: ['copy.pool.url', 'u'],
  },
  'values, for variables assigned in branches.mjs': {
    source: `export let a = null, b, c; try { a = connect(); } catch {} if (!check()) b = connect();
      switch (1) { default: c = connect(); var d = connect(); } export const all = [a, b, c, d];`,
    options: { values: { a: 1, b: 2, c: 3, d: 4 } },
    ran: ['check'],
    seen: ['copy.all', [1, 2, 3, 4]],
  },
  'values, for an export assigned in a branch.cjs': {
    source: 'if (check()) { exports.pool = connect(); }',
    options: { suppress: true, values: { pool: 1 } },
    seen: ['copy.pool', 1],
  },
  'values, for one name of a pattern.mjs': {
    source: "export const { port, host } = { port: 1, host: 'h' }, url = host + port;",
    options: { values: { port: 2 } },
    seen: ['[copy.port, copy.url]', [2, 'h2']],
  },
  'only, for one name of a pattern.mjs': {
    source: "export const { port, host, a = connect('a'), b = connect('b') } = { port: 1, host: 'h' };",
    options: only('port', 'a'),
    ran: ['connect b'],
    seen: ['[copy.port, copy.host, copy.a]', [null, 'h', null]],
  },
  'except, for one call in an async IIFE.mjs': {
    source: '(async () => { connect(); log(); })();',
    options: except('log'),
    ran: ['log'],
  },
  'lines with no semicolons.cjs': {
    source: "let a\n(log)('one')\nconst b = socket\nb.run = function () {}\nconnect('two')\nb.stop = function () {}",
    options: {},
    ran: ['log one', 'connect two'],
  },
};
