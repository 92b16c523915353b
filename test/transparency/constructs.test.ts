import { runInNewContext } from 'node:vm';
import { Whitebox, isolate, when, whenPrivate } from 'powerseam';
import { instrument } from 'powerseam/transform';
import { describe, expect, test } from 'vitest';
import { evaluate, lineCount, outcomeOf, prepare } from './evaluate.js';

/** Each sets `module.exports`, or throws. */
const PROGRAMS = {
  'a try that holds a function':
    'var x; try { x = function () {}; throw 1; } catch (e) { x = e; } finally { x++; } module.exports = x;',
  'an else that follows a guarded statement':
    'var x = []; if (x.length) x.f = function () {}; else x.push(1); module.exports = x;',
  'an else that follows a statement which does work': 'var x = []; if (x.length) x.push(1); else module.exports = [x];',
  'a switch that defines things': 'switch (1) { case 1: exports.f = 1; String(1); break; default: exports.g = 2; }',
  'labels and continue':
    'var x = []; a: for (var i = 0; i < 2; i++) { for (;;) { x.push(i); continue a; } } module.exports = x;',
  'no semicolons':
    'let a = 1\nlet b = a++\n;[a, b] = [b, a]\nconst f = () => a\nconst c = new Array\nmodule.exports = [f(), b, c]',
  'a sequence as an initializer':
    'var a = (1, String(2)); class A { x = (3, String(4)) } module.exports = [a, new A().x];',
  'an assignment to a constant': 'const a = 1; a = 2;',
  'an update of a constant in a function': 'const a = 1; function f() { a++; } f();',
  'a constant in a shorthand pattern': 'const a = 1; ({ a = 2 } = {});',
  'a constant as a loop variable': 'const a = 1; for (a of [2]);',
  'an assignment to what shadows a constant':
    'const a = 1; function f() { let a; a = 2; return a; } module.exports = [a, f()];',
  'an assignment to a constant in eval': 'const a = 1; eval("a = 2");',
  'new of something that is no class': 'var missing = {}; new missing.Thing(1);',
  'new of a computed class, and of its result':
    'function F() { return Array; } module.exports = [new new F()(2), new (F())(1), new class { x = 1 }().x];',
  'new inside with':
    'var seen = []; with (new Proxy({}, { has: (_, k) => void seen.push(k) })) new Array(); module.exports = seen;',
  'an implicit constructor':
    'class A { constructor(...a) { this.n = [a, new.target.name]; } } class B extends A {} module.exports = [new B(1, 2).n, B.length];',
  'the names of anonymous definitions':
    'const f = () => {}; class A { g = function () {}; static B = class {} } module.exports = [f.name, new A().g.name, A.B.name];',
  'an order of fields, defaults and super': `
    const log = []; class A { a = log.push('a'); constructor(x = log.push('x')) { log.push('A'); } }
    class B extends A { b = log.push('b'); constructor({ y = log.push('y') } = {}) { super(); log.push('B'); } }
    new B(); module.exports = log;`,
  'a setter with a pattern':
    'const o = { set p({ a = 1 }) { this.a = a; } }; o.p = {}; module.exports = [o.a, Object.getOwnPropertyDescriptor(o, "p").set.length];',
  'a static block with functions': 'class A { static { function f() { return 1; } A.x = f(); } } module.exports = A.x;',
  'a write through a require that starts a statement':
    'function require() { return exports; } exports.a = { b: {} };\nrequire("pg").a.b.c = 1;',
  'only a directive': '"use strict"',
};

describe('a prepared program does what it did', () => {
  test.each(Object.entries(PROGRAMS))('with %s', async (_, source) => {
    const prepared = prepare(source);
    expect(prepared).not.toBe(source);
    expect(lineCount(prepared)).toBe(lineCount(source));
    expect(await outcomeOf(() => evaluate(prepared))).toEqual(await outcomeOf(() => evaluate(source)));
  });
});

test('the output runs where powerseam is absent', () => {
  const code = prepare(
    'class A { #x = 1; x() { return this.#x; } } const f = ({ a } = { a: new A() }) => a.x(); module.exports = f();',
  );
  const module = { exports: 0 };
  runInNewContext(`(function (module) {${code}\n})`)(module);
  expect(module.exports).toBe(1);
});

test('the text of a function or a class runs in another realm', () => {
  const exported = evaluate(
    prepare(`
      exports.arrow = ({ a }, b = 2) => new Array(a, b).join();
      exports.generator = function* (a = 1) { yield a; };
      exports.Class = class extends Object { static size = String(3); items = new Array(2); };`),
  );
  const elsewhere = (code: string) => runInNewContext(code);
  expect(elsewhere(`(${exported.arrow})({ a: 1 })`)).toBe('1,2');
  expect(elsewhere(`(${exported.generator})().next().value`)).toBe(1);
  expect(elsewhere(`const C = ${exported.Class}; C.size + new C().items.length`)).toBe('32');
});

test('a class with no constructor shows none to code that searches its text', () => {
  expect(String(evaluate(prepare('module.exports = class extends Object {}')))).not.toMatch(/constructor\s*\(/);
});

test('bindings work and can be stubbed whatever they are called', () => {
  const ours = new Set(prepare('function f(a = g()) { new X(); }').match(/\$ps\w+/g));
  const names = [
    'toString',
    '__proto__',
    'Symbol',
    'globalThis',
    'undefined',
    'Object',
    'i',
    'v',
    'w',
    'größe',
    '$',
    ...ours,
  ];
  const declarations = names.map((name, index) => `function ${name}() { return ${index}; }`).join('\n');
  const exported = evaluate(
    prepare(`${declarations}\nexports.all = (first = 0) => [${names.map((name) => `${name}()`)}];`),
  );

  expect(exported.all()).toEqual(names.map((_, index) => index));
  isolate(() => {
    for (const name of names) whenPrivate(exported, name).thenReturn(name);
    expect(exported.all()).toEqual(names);
  });
});

test("a constant that a test has set is still constant to the module's own code", () => {
  const exported = evaluate(prepare('const limit = 1; exports.read = () => limit; exports.write = () => (limit = 3);'));
  isolate(() => {
    Whitebox.setInternalState(exported, 'limit', 2);
    expect(exported.write).toThrow(TypeError);
    expect(exported.read()).toBe(2);
  });
});

test('metadata that is keyed on a method is found while the method is stubbed', () => {
  const source = 'class A { m() {} } exports.A = A; exports.routes = new WeakMap([[A.prototype.m, "/m"]]);';
  const { A, routes } = evaluate(prepare(source));
  isolate(() => {
    when(A.prototype, 'm').thenReturn(1);
    expect([new A().m(), routes.get(new A().m)]).toEqual([1, '/m']);
  });
  expect(Reflect.ownKeys(A.prototype.m)).toEqual(['length', 'name']);
});

test('a file name stays text, whatever it holds', () => {
  const filename = '/project/a"b\'c`${d}\\e*/f\n\u2028.js';
  const prepared = prepare('exports.f = () => 1;', filename);
  expect(lineCount(prepared)).toBe(1);
  expect(evaluate(prepared).f()).toBe(1);
});

test('so does the name of a member', () => {
  const key = '"\'`\\*/\u2028';
  const exported = evaluate(
    prepare(`exports.api = { ${JSON.stringify(key)}({ ${JSON.stringify(key)}: a }) { return a; } };`),
  );
  expect(exported.api[key]({ [key]: 1 })).toBe(1);
  isolate(() => {
    when(exported.api, key).thenReturn(2);
    expect(exported.api[key]()).toBe(2);
  });
});

describe('instrument', () => {
  const options = { filename: '/project/a.js', format: 'module' } as const;

  test('adds no import and no export', () => {
    const { code } = instrument('export const a = 1;', options);
    expect(code.match(/\b(import|export)\b/g)).toEqual(['export']);
  });

  test('leaves its own output, and a file or a function that opts out, as they are', () => {
    const { code } = instrument('export function f() {}', options);
    expect(instrument(code, options).code).toBe(code);
    expect(instrument('"use no powerseam"; new A();', options).code).toBe('"use no powerseam"; new A();');
    const optedOut = 'function f(a = b()) { "use no powerseam"; return new A(class {}); }';
    expect(instrument(optedOut, options).code).toContain(optedOut);
  });

  test('names the file that does not parse, and refuses bad options', () => {
    expect(() => instrument('let let', options)).toThrow(/^\/project\/a\.js: .*\(1:4\)/);
    expect(() => instrument('', { filename: 'a.js', format: 'esm' as never })).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
    );
  });
});
