// Generates TypeScript modules that do observable work at any place in their load-time code.
import fc from 'fast-check';

/** `probe` gives a value that can be called, extended, destructured and iterated, so any place can take it. */
export const PROBE = `
  const ran = (globalThis.ran ??= []);
  function Any() {}
  Object.assign(Any, { x: Any, slice: () => [], toString: () => 'any', *[Symbol.iterator]() { yield Any; } });
  export function probe(id) { ran.push(Number(id)); return Any; }
  export const holder = { probe, bind: probe, map: probe, find: probe };
  export const decorate = (..._given) => (..._target) => {};
  export const foreign = {};`;

/** For a module that may await at its top level. */
// Without the empty export, tsc writes the class twice.
export const AWAITING =
  'export const awaited = await { then: (done) => done(probe(0)) }; class Late extends (await probe(0)) {} export {};';

/** `#` is a number that is new in each statement. */
const WORK = [
  'probe(#)',
  'new (probe as any)(#)',
  'probe`#`',
  'holder.probe(#)',
  'holder.probe?.(#)',
  'holder.bind(#)',
  'holder.map(#)',
  '[holder].map((one) => one.find(#))[0]',
  '_extends(#)',
  '_decorate([#])',
  'earlier',
];

/** Each gives back the value that stands at `$`. */
const EXPRESSIONS = [
  '[$][0]',
  '({ a: $ }).a',
  '({ a: $, m() {} }).a',
  '$.x',
  '$?.x',
  '(flag ? $ : null)',
  '($ ? Object : Array, $)',
  '(null ?? $)',
  '(flag && $)',
  '(() => $)()',
  '(function () { function local() {} return $; })()',
  '[1].map(() => $)[0]',
  'new Map([[1, $]]).get(1)',
  'Object.assign({}, { a: $ }).a',
  'Object.values({ a: $ })[0]',
  '[...$][0]',
  '({ ...$ }).x',
  '(class { static a = $; }).a',
];

const STATEMENTS = [
  '$;',
  'const v# = $;',
  'export const v# = $;',
  'let v#; v# = $;',
  'export let v# = null; try { v# = $; } catch {}',
  'const { x: { x: v# }, y# = $ } = $;',
  'export const [v#, ...rest#] = $;',
  'const { [$]: v# = 1, ...rest# } = $;',
  'const v# = `${$}`.length + Object.keys($).length;',
  "const v# = ['x' in $, flag instanceof $];",
  'export const v# = Object.freeze({ a: $, m() {}, [$]: 1 });',
  'class C# extends $ {}',
  'const { x: B# } = $; export class C# extends B# {}',
  'export class C# { static a = $; static #b = $; static { $; } [$]() {} static [$] = 1; }',
  '@decorate($) export class C# { static a = $; @decorate({ key: [$] }) m() {} @decorate($) f = 1; static { $; } }',
  '@decorate() class C# extends $ { @decorate() static a = $; }',
  'function F#() {} F#.prototype = { a: $, m() {} };',
  'function F#() {} F#.prototype.a = $; F#.b = $;',
  'function F#() {} F#.prototype = Object.create($.prototype); inherits(F#, $);',
  'function F#() {} Object.assign(F#.prototype, { a: $ }, $); Object.defineProperty(F#, "a", { value: $ });',
  'function F#() {} for (const key of [$, "b"]) F#.prototype[key] = $;',
  'function F#() {} ["a"].forEach((key) => { F#.prototype[key] = function () {}; $; });',
  'function F#() {} if ($) F#.m = function () {}; else $;',
  'function F#() {} switch ($) { case $: default: F#.m = () => {}; $; }',
  '$.handler = function () {};',
  'foreign[$] = function () {};',
  'Object.assign(foreign, { a: $ });',
  'if ($) { $; }',
  'for (const item of $) { $; }',
  'for (let i = ($, 0); i < 1; i++) $;',
  'do { $; } while (!$);',
  'try { $; } finally { $; }',
  'export enum E# { A = 1, B = Number(!$) }',
  'export namespace N# { export const a = $; export function f() {} $; }',
  '(function (given, other = $) { function local() {} $; })($);',
  '(function (factory) { factory($); })(function (given) { $; });',
  'const _identity# = $, _class9# = $, _dec9# = $;',
];

const place = fc.record({
  work: fc.constantFrom(...WORK),
  around: fc.array(fc.constantFrom(...EXPRESSIONS), { maxLength: 2 }),
});
const statement = fc.record({
  form: fc.constantFrom(...STATEMENTS),
  places: fc.array(place, { minLength: 6, maxLength: 6 }),
});

/** Work is numbered from 1. */
export const program = fc.array(statement, { minLength: 3, maxLength: 6 }).map((statements) => {
  let count = 1;
  const lines = statements.map(({ form, places }, index) => {
    const unused = [...places];
    return form.replace(/#(?!b)/g, String(index)).replace(/\$(?!\{)/g, () => {
      const { work, around } = unused.pop();
      const nested = around.reduce((inner, outer) => outer.replaceAll('$', () => inner), work);
      return `(${nested.replaceAll('#', () => String(++count))})`;
    });
  });
  return `
    import { inherits } from 'node:util';
    import { decorate, foreign, holder, probe } from './probe.js';
    function _extends(id) { return probe(id); }
    function _decorate([id]) { return holder.probe(id); }
    const flag = true;
    const earlier = probe(1);
    ${lines.join('\n')}
    export function last() { return 'loaded'; }`;
});
