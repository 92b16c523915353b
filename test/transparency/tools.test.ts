// Tools that look at code: stacks, debuggers and inline snapshots.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { REGISTER, sharedInstall } from '../loading/support.js';

const makePackage = sharedInstall('coverage');

const VITEST_CONFIG = `import { powerseam } from 'powerseam/vitest'; export default { plugins: [powerseam()] };`;
const vitestIn = (root: string) => [join(root, 'node_modules/vitest/vitest.mjs'), 'run'];

const JAVASCRIPT = `const inner = ({ a } = {}, b = 1) => new Thrower(a, b);
class Thrower { field = 1; constructor() { throw new Error('here'); } }
export function outer(a, b = String(a)) { return inner(a, b); }
`;
const TYPESCRIPT = `interface Options { a?: number }
enum Kind { A }
const inner = ({ a }: Options = {}): object => new Thrower(a, Kind.A);
class Thrower { constructor(private a?: number, kind?: Kind) { throw new Error('here'); } }
export function outer<Value>(a?: Value): object { return inner(); }
`;
const PRINT_STACK = `import { outer } from './subject.js';\ntry { outer(); } catch (error) { console.log(error.stack); }`;

const positionsIn = (output: string) => output.match(/(subject|main)\.[jt]s:\d+:\d+/g);

function positionOf(source: string, text: string) {
  const before = source.slice(0, source.indexOf(text)).split('\n');
  return `subject.ts:${before.length}:${before.at(-1).length + 1}`;
}
const TRUE_POSITIONS = ['new Error', 'new Thrower', 'inner();'].map((text) => positionOf(TYPESCRIPT, text));

describe('a stack', () => {
  test('has the lines and columns of the plain run, and no frame more', async () => {
    const { run } = makePackage({ 'subject.js': JAVASCRIPT, 'main.js': PRINT_STACK });
    const [plain, prepared] = [await run(['main.js']), await run([...REGISTER, 'main.js'])];
    expect(positionsIn(plain.output)).toHaveLength(4);
    expect(positionsIn(prepared.output)).toEqual(positionsIn(plain.output));
    expect(prepared.output.split('\n')).toHaveLength(plain.output.split('\n').length);
  });

  test('is true to TypeScript under node:test, with no frame of ours', async () => {
    const main = `import { test } from 'node:test'; import { outer } from './subject.js';
      Error.stackTraceLimit = 50;
      test('throws', () => { try { outer(); } catch (error) { console.log(error.stack); } });`;
    const { output } = await makePackage({ 'subject.ts': TYPESCRIPT, 'main.js': main }).run([...REGISTER, 'main.js']);
    expect(positionsIn(output).slice(0, 3)).toEqual(TRUE_POSITIONS);
    expect(output).not.toContain('node_modules/powerseam');
  });

  test('is true to TypeScript under Vitest', async () => {
    const spec = `import { test } from 'vitest'; import { outer } from './subject.js'; test('throws', () => void outer());`;
    const { root, run } = makePackage({
      'subject.ts': TYPESCRIPT,
      'a.test.js': spec,
      'vitest.config.js': VITEST_CONFIG,
    });
    const { output } = await run(vitestIn(root));
    expect(positionsIn(output)).toEqual(TRUE_POSITIONS);
    expect(output).not.toContain('node_modules/powerseam');
  });
});

test("a breakpoint stops on the user's line, with the user's variables", async () => {
  const { observe } = makePackage({
    'subject.js':
      'export function total(\n  { price },\n  count = 2,\n) {\n  const sum = price * count;\n  return sum;\n}\n',
    'main.js': `
      import { Session } from 'node:inspector';
      import { total } from './subject.js';
      const session = new Session();
      session.connect();
      session.post('Debugger.enable');
      session.post('Debugger.setBreakpointByUrl', { urlRegex: 'subject\\\\.js$', lineNumber: 4 });
      session.on('Debugger.paused', ({ params: { callFrames: [{ callFrameId, functionName, location }] } }) => {
        const question = { callFrameId, expression: '[price, count]', returnByValue: true };
        session.post('Debugger.evaluateOnCallFrame', question, (_, { result }) => {
          console.log(JSON.stringify([functionName, location.lineNumber, result.value]));
        });
      });
      total({ price: 3 });`,
  });
  expect(await observe('main.js')).toEqual(['total', 4, [3, 2]]);
});

test('an inline snapshot is written where it was asked for', async () => {
  const spec = (first: string, second: string) => `import { expect, test } from 'vitest';
const check = ({ size }: { size: number } = { size: 1 }) => expect(new Array(size).length).toMatchInlineSnapshot(${first});
test('writes', () => { check(); expect(new Map().size).toMatchInlineSnapshot(${second}); });
`;
  const { root, folder, run } = makePackage({ 'a.test.ts': spec('', ''), 'vitest.config.js': VITEST_CONFIG });
  const { code, output } = await run([...vitestIn(root), '--update']);
  expect(code, output).toBe(0);
  expect(readFileSync(join(folder, 'a.test.ts'), 'utf8')).toBe(spec('`1`', '`0`'));
});

test('a fixture or a test that is declared apart still shows Vitest what it destructures', async () => {
  const { root, run } = makePackage({
    'vitest.config.js': VITEST_CONFIG,
    'fixtures.js': 'export const url = async ({ host }, use) => use(`//${host}`);',
    'a.test.js': `
      import { expect, test as base } from 'vitest';
      import { url } from './fixtures.js';
      const test = base.extend({ host: async ({}, provide) => provide('here'), url });
      function body({ url }) { expect(url).toBe('//here'); }
      test('gets its fixture', body);`,
  });
  const { code, output } = await run(vitestIn(root));
  expect(code, output).toBe(0);
  expect(output).toMatch(/Tests +1 passed/);
});
