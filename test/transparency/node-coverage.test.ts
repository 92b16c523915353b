// The reporters that read what Node itself runs: its own, c8 and nyc.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';
import type { Files } from '../hosts/support/project.js';
import { fixture, REGISTER, sharedInstall } from '../loading/support.js';
import { jumpingPrograms } from './jumping-programs.js';

const makePackage = sharedInstall('node-coverage');

const MEASURE = ['--no-warnings', '--experimental-test-coverage', '--test-reporter=../reporter.mjs'];
const testOf = (imports: string, body: string) =>
  `import { test } from 'node:test'; ${imports}; test('runs', async () => { ${body} });`;

const PRICES = `import type { Rates } from './rates.ts';

interface Options {
  round: boolean;
}

export class Prices<Key extends string> {
  private readonly rates: Rates = { EUR: 1000 };

  total(net: number, options?: Options): number | undefined {
    if (net > 0) return options?.round ? Math.round(net) : net;
    const refusal = new RangeError('negative');
    return refusal.message.length > 1
      ? (net as number)
      : undefined;
  }

  rate(key: Key): number {
    return this.rates[key];
  }
}

export const discounted = (share: number) => (net: number) => {
  return net * share;
};
`;
/** As Node counts the file when it strips the types itself. */
const PRICES_COVERED = { missedLines: [12, 13, 14, 19, 20, 24], branches: [4, 8], functions: [3, 5] };

const TYPESCRIPT = {
  'src/prices.ts': PRICES,
  'all.test.ts': testOf(
    "import { discounted, Prices } from './src/prices.ts'",
    'new Prices().total(1); discounted(1);',
  ),
};
const JAVASCRIPT = {
  ...Object.fromEntries(
    readdirSync(join(ROOT, 'fixtures/constructs')).map((name) => [`src/${name}`, fixture(`constructs/${name}`)]),
  ),
  'src/marked.cjs': '\uFEFFexports.a = () => {\r\n  return 1;\r\n};\r\nexports.b = () => {\r\n  return 2;\r\n};\r\n',
  'src/at-exit.js':
    "process.on('exit', () => {\n  leave();\n});\nfunction leave() {\n  return 1;\n}\nfunction stay() {\n  return 2;\n}\n",
  'src/worker.js':
    'setInterval(() => {}, 1e6);\nexport function idle() {\n  return 1;\n}\n(await import("node:worker_threads")).parentPort.postMessage(1);\n',
  'all.test.js': testOf(
    `import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
    import { exercise } from './src/exercise.js'; import marked from './src/marked.cjs'; import './src/at-exit.js'`,
    `await exercise(); marked.a();
    const worker = new Worker('./src/worker.js'); await once(worker, 'message'); worker.unref();`,
  ),
};

async function measure(files: Files, node: number, args: string[]) {
  const { code, output } = await makePackage(files).run([...MEASURE, ...args], { node });
  expect(code, output).toBe(0);
  return JSON.parse(output);
}

const WAYS: [string, string[]][] = [
  ['in a process for each file', ['--test']],
  ['in the process that reports, following source maps', ['--enable-source-maps']],
];

describe.each([20, 22, 24, 26])("Node %i's own reporter", (node) => {
  test.each(node === 20 || node === 26 ? WAYS : WAYS.slice(0, 1))(
    'counts JavaScript as without powerseam, %s',
    async (_, flags) => {
      const plain = await measure(JAVASCRIPT, node, [...flags, 'all.test.js']);

      expect(plain['modern.js'].missedLines).not.toEqual([]);
      expect(await measure(JAVASCRIPT, node, [...REGISTER, ...flags, 'all.test.js'])).toEqual(plain);
    },
  );

  test.each(['module', 'commonjs'])('counts TypeScript as it is written, in a package of type %s', async (type) => {
    const files = { ...TYPESCRIPT, 'package.json': JSON.stringify({ type }) };

    expect(await measure(files, node, [...REGISTER, '--test', 'all.test.ts'])).toEqual({ 'prices.ts': PRICES_COVERED });
  });
});

test('the figures for TypeScript are those of Node with no loader', async () => {
  expect(await measure(TYPESCRIPT, 26, ['--test', 'all.test.ts'])).toEqual({ 'prices.ts': PRICES_COVERED });
});

test('a threshold fails on code that did not run, and the body of a stubbed function is such code', async () => {
  const { run } = makePackage({
    'src/tax.js': 'export function tax({ high } = {}) {\n  const rate = high ? 2 : 1;\n  return rate;\n}\n',
    'all.test.js': testOf(
      "import { when } from 'powerseam'; import { tax } from './src/tax.js'",
      'when(tax).thenReturn(0); tax();',
    ),
  });
  const { code, output } = await run([...MEASURE, ...REGISTER, '--test', '--test-coverage-lines=90'], { node: 26 });

  expect([code, JSON.parse(output)['tax.js'].missedLines]).toEqual([1, [2, 3, 4]]);
});

test('after tsx the figures are those of tsx alone, and before it the run stops with the remedy', async () => {
  const [tsx, flags] = [
    ['--import', 'tsx'],
    ['--enable-source-maps', '--test', 'all.test.ts'],
  ];
  const { code, output } = await makePackage(TYPESCRIPT).run([...MEASURE, ...REGISTER, ...tsx, ...flags], { node: 26 });

  expect(await measure(TYPESCRIPT, 26, [...tsx, ...REGISTER, ...flags])).toEqual(
    await measure(TYPESCRIPT, 26, [...tsx, ...flags]),
  );
  expect([code, output]).toEqual([1, expect.stringContaining('put --import powerseam/register after that one')]);
});

async function summaryBy(tool: 'c8' | 'nyc', files: Files, node: number, args: string[]) {
  const { root, folder, run } = makePackage(files);
  const command = [join(root, `node_modules/${tool}/bin/${tool}.js`), '--reporter=json-summary', '--include=src/**'];
  const { code, output } = await run([...command, 'node', ...args], { node });
  expect(code, output).toBe(0);
  const summary = JSON.parse(readFileSync(join(folder, 'coverage/coverage-summary.json'), 'utf8'));
  return Object.fromEntries(Object.entries<any>(summary).map(([file, totals]) => [basename(file), totals]));
}

test.each([20, 26])('load-time work among jumps is counted by c8 on Node %i as without powerseam', async (node) => {
  const files = jumpingPrograms(80);
  const plain = await summaryBy('c8', files, node, ['load.cjs']);

  expect(plain.total.lines.pct).toBeLessThan(90);
  expect(await summaryBy('c8', files, node, [...REGISTER, 'load.cjs'])).toEqual(plain);
});

describe.each(['module', 'commonjs'])('TypeScript in a package of type %s', (type) => {
  const files = { ...TYPESCRIPT, 'package.json': JSON.stringify({ type }) };

  test.each([20, 26])('is counted by c8 on Node %i as if its types were stripped', async (node) => {
    const stripped = await summaryBy('c8', TYPESCRIPT, 26, ['all.test.ts']);

    expect(stripped['prices.ts'].lines.pct).toBeLessThan(100);
    expect(await summaryBy('c8', files, node, [...REGISTER, 'all.test.ts'])).toEqual(stripped);
  });

  test.each([20, 26])('is counted by nyc on Node %i, with none of the functions that compiling adds', async (node) => {
    expect((await summaryBy('nyc', files, node, [...REGISTER, 'all.test.ts']))['prices.ts']).toMatchObject({
      lines: { covered: 3, total: 7 },
      // Through any source map, nyc loses the `else` that an `if` does not have.
      branches: { covered: 2, total: 5 },
      functions: { covered: 2, total: 4 },
    });
  });
});
