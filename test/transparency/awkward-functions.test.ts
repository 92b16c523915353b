import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isolate, spy, verify, when } from 'powerseam';
import { instrument } from 'powerseam/transform';
import { describe, expect, test } from 'vitest';
import { evaluate, lineCount, outcomeOf, prepare } from './evaluate.js';

/** Each is the right side of `var subject =`, in sloppy code. `ran()` marks what a stubbed call must not run. */
const FUNCTIONS = {
  'a default that reads a later parameter': 'function (a = ran(b), b = 2) { return [a, b]; }',
  'a default that reads itself': 'function (a = ran(a)) { return a; }',
  'a default that reads what the body shadows': 'function (a = ran(outer)) { var outer = 2; return [a, outer]; }',
  'a closure over a parameter that the body redeclares':
    'function (a, get = ran(() => a)) { var a = 9; return [a, get()]; }',
  'a body function with the name of a parameter': 'function (a = ran(1)) { function a() {} return typeof a; }',
  'direct eval in a default': 'function (a = ran(eval("var outer = 3")), b = outer) { return [a, b]; }',
  'a parameter called arguments': 'function (arguments, b) { return ran([arguments, b]); }',
  'a default beside a parameter called arguments':
    'function (arguments = ran(4), { b } = {}) { return [arguments, b]; }',
  'a body that declares arguments': 'function (a) { let arguments = a; return ran(arguments); }',
  'arguments that track a parameter': 'function (a) { a = 5; return ran(arguments[0]); }',
  'arguments that do not, beside a pattern': 'function (a, { length }) { a = 5; return ran(arguments[0]); }',
  'a repeated parameter': 'function (a, a) { return ran(a); }',
  'its own strict mode': 'function (a) { "use strict"\n return ran([this === undefined, a]); }',
  'an anonymous function as a default': 'function (a, named = () => {}) { return ran(named.name); }',
  'nested patterns and a rest':
    'function ({ a = ran(1), b: [c] = [2], ...others }, ...[d]) { return [a, c, others, d]; }',
  'an array pattern': 'function ([a, b]) { return ran([a, b]); }',
  'comments and a trailing comma':
    'function /* ( */ (a /* , */, // )\n b /* = */ = ran(2),\n) /* { */ { return [a, b]; }',
  'an arrow with a bare parameter': 'a => ran(a)',
  'an arrow that gives an object': '(a, b = ran(2)) =>\n ({ a, b })',
  'an arrow with a trailing comma': '(a, b,) => (ran(), [a, b])',
  'an arrow whose default reads ahead': '(a = ran(() => b), b = 2, ...rest) => [typeof a, b, rest]',
  'an async arrow whose body shadows': 'async (a = ran(outer)) => { var outer = 2; return [a, outer]; }',
  'an async function whose default throws': 'async function ({ a }) { return ran(a); }',
  'a generator': 'function* (a, b) { yield ran(a); yield b; }',
  'a generator with a default and a rest': 'function* (a = ran(1), ...rest) { yield a; yield rest; }',
  'a generator whose arguments track a parameter': 'function* (a) { a = 5; yield ran(arguments[0]); }',
  'a generator in its own strict mode': 'function* (a) { "use strict"; yield ran([this === undefined, a]); }',
  'an async generator with a pattern': 'async function* ({ a } = ran({ a: 1 })) { yield a; }',
};

const CALLS = [[], [undefined, undefined], [null], [1], [{ a: 1, z: 2 }, 'two', 3, 4], [[1, 2], [3]]];

function load(text: string, rewrite: (source: string) => string) {
  const marks: unknown[] = [];
  const source = `var outer = 1;\nvar subject = ${text};\nexports.captured = [subject];`;
  const { captured } = evaluate(rewrite(source), { ran: (value: unknown) => (marks.push('ran'), value) });
  return { subject: captured[0], marks };
}

const asWritten = (source: string) => source;

async function outcomesOf(subject: (...args: unknown[]) => unknown) {
  const outcomes = [];
  for (const args of CALLS) outcomes.push(await outcomeOf(() => subject(...args)));
  // The engine words these two after the syntax around the pattern. The docs list that as visible.
  const text = JSON.stringify(outcomes).replace(/TypeError: [^"]*not iterable[^"]*/g, 'not iterable');
  return /Generator/.test(subject.constructor.name) ? text.replace(/TypeError: Cannot [^"]*null[^"]*/g, 'null') : text;
}

describe.each(Object.entries(FUNCTIONS))('a function with %s', (_, text) => {
  test('keeps its lines, name, length, kind, results and errors', async () => {
    const [plain, prepared] = [load(text, asWritten), load(text, prepare)];
    const shapeOf = (fn: () => void) => [fn.name, fn.length, fn.constructor.name, Object.keys(fn)];

    expect(lineCount(prepare(`x = ${text}`))).toBe(lineCount(text));
    expect(shapeOf(prepared.subject)).toEqual(shapeOf(plain.subject));
    expect(await outcomesOf(prepared.subject)).toBe(await outcomesOf(plain.subject));
    expect(prepared.marks).toEqual(plain.marks);
  });

  test('is stubbed through a reference captured earlier, and runs nothing', async () => {
    const { subject, marks } = load(text, prepare);
    const isGenerator = /Generator/.test(subject.constructor.name);
    await isolate(async () => {
      when(subject).thenReturn(['stubbed']);
      const outcome = await outcomeOf(() => subject(undefined, undefined, 'extra', 'more'));

      expect(outcome).toEqual(isGenerator ? { yielded: ['stubbed'] } : { value: ['stubbed'] });
      verify(subject).calledWith(undefined, undefined, 'extra', 'more');
    });
    expect(marks).toEqual([]);
  });

  test('runs once, as written, when it is spied on', async () => {
    const [plain, prepared] = [load(text, asWritten), load(text, prepare)];
    const spied = await isolate(() => (spy(prepared.subject), outcomesOf(prepared.subject)));

    expect(spied).toBe(await outcomesOf(plain.subject));
    expect(prepared.marks).toEqual(plain.marks);
  });
});

test('an anonymous default function has its name before its declaration is reached', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'powerseam-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const filename = join(folder, 'self.mjs');
  const source = "import self from './self.mjs'; console.log(self.name); export default function () {}";
  writeFileSync(filename, instrument(source, { filename, format: 'module' }).code);

  expect(execFileSync(process.execPath, [filename], { encoding: 'utf8' })).toBe('default\n');
});
