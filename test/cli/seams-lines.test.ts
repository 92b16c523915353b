// Pastes each line that `seams` prints for the fixtures into a real test, which shows that the line takes effect.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { Report, Seam } from '../../loader/cli/seams/report.js';
import { ROOT } from '../hosts/support/installs.js';
import { writeFiles } from '../hosts/support/project.js';
import { runNode } from '../hosts/support/run.js';
import { test, type Files } from './support.js';

/** By the package that gives `test`. */
const RUNNERS = {
  'node:test': { args: ['--import', 'powerseam/register', '--test', '--test-reporter=tap'], passed: /# pass (\d+)/ },
  vitest: { args: ['../node_modules/vitest/vitest.mjs', 'run'], passed: /Tests +(\d+) passed/ },
  '@jest/globals': {
    args: ['../node_modules/jest/bin/jest.js', '-i', '--runner=powerseam/jest/runner'],
    passed: /Tests: +(\d+) passed/,
  },
};
const VITEST_CONFIG = "import { powerseam } from 'powerseam/vitest';\nexport default { plugins: [powerseam()] };";

interface Fixture {
  folder: string;
  file: string;
  /** It runs under node:test, and under this too. */
  also?: keyof typeof RUNNERS;
  /** Goes after the printed imports. */
  prelude?: string;
  /** By kind, line and name, an expression whose value the printed line changes. These are all that must be listed. */
  effects: Record<string, string>;
}

const FIXTURES: Fixture[] = [
  {
    folder: 'modern',
    file: 'src/orders.js',
    also: 'vitest',
    prelude: 'const { observe } = orders;',
    effects: {
      'unloadable 2 an-editor': 'the import of every test below',
      'load-time 8 pool': 'connected',
      'load-time 11 note': 'announced',
      'function 10 tax': 'observe.tax()',
      'function 13 discount': 'observe.discount()',
      'nested 18 shipping': 'orders.createCart().total()',
      'nested 21 total': 'orders.createCart().total()',
      'member 25 Order.#made': 'new orders.Order().describe().made',
      'member 26 Order.#net': 'order.describe().net',
      'member 28 Order.#prefix': 'new orders.Order().describe().prefix',
      'member 32 Order.#gross': 'new orders.Order().describe().gross',
      'member 36 Order.#fee': 'new orders.Order().describe().fee',
      'state 8 placed': 'observe.placed()',
      'state 9 cache': 'observe.cache()',
      'state 45 observe': "Whitebox.getInternalState(orders, 'observe')",
      'new 56 Mailer': 'observe.mailer()',
      'new 57 Printer': 'observe.printer()',
      'new 58 Date': 'observe.date()',
      'call 51 hostname': 'observe.hostname()',
      'call 52 nextSerial': 'observe.serial()',
      'call 53 tickets': 'observe.tickets()',
      'call 54 tickets.count': "observe['tickets.count']()",
      'call 55 editor.window.show': 'typeof observe.editor()',
      'call 59 Math.random': 'observe.random()',
    },
  },
  {
    folder: 'modern',
    file: 'src/closures.js',
    prelude: 'const { observe, default: Ledger } = closures;',
    effects: {
      'load-time 4 fetchRate': 'retried',
      'function 3 retried': "typeof Whitebox.invokeMethod(closures, 'retried')",
      'function 4 fetchRate': 'observe().rate',
      'function 5 pause': 'await observe().pause',
      'function 6 formats.two-digit': 'observe().format',
      'function 8 round': 'observe().round',
      'function 16 createQuote': 'observe().quote',
      'nested 11 round': 'closures.createInvoice()[0]',
      'nested 12 name': 'closures.createInvoice()[1]',
      'nested 17 round': 'observe().quote[0]',
      'nested 20 margin': 'observe().quote[1]',
      'nested 28 stamp': 'new Ledger().post()',
      'nested 33 stamp': 'new Ledger().close()',
      'member 32 Ledger.#close': 'new Ledger().close()',
      'state 6 formats': "Whitebox.getInternalState(closures, 'formats')",
      'call 5 promisify': 'typeof promisify(() => {})',
    },
  },
  {
    folder: 'legacy',
    file: 'lib/routes.js',
    also: '@jest/globals',
    prelude: 'const route = {}; routes({ get: (name, handler) => (route[name] = handler) });',
    effects: {
      'load-time 6 region': 'loaded',
      'function 7 Session': 'route.session()',
      'function 11 greet': 'route.greet()',
      'nested 18 authorize': 'route.authorize()',
      'state 5 hits': 'route.hits()',
      'state 16 prefix': 'route.prefix()',
      'new 26 Session': 'route.session()',
      'call 27 os.platform': 'route.platform()',
      'call 28 serial': 'route.serial()',
      'call 29 path.basename': 'route.path()',
    },
  },
  {
    folder: 'typed',
    file: 'src/price-tag.tsx',
    // TypeScript drops an import that is not used.
    prelude: 'assert.ok(priceTag);',
    effects: {
      'load-time 10 rates': 'loaded',
      'function 15 format': 'priceTag.PriceTag({ net: 1 })',
      'nested 18 label': 'priceTag.PriceTag({ net: 1 })',
      'nested 36 format': 'priceTag.receipt()',
      'member 23 Till.limit': '(await priceTag.describeTill()).limit',
      'member 25 Till.open': '(await priceTag.describeTill()).open',
      'new 30 Till': '(await priceTag.describeTill()).open',
    },
  },
];

const keyOf = ({ kind, line, name }: Seam) => `${kind} ${line} ${name}`;

/** Code is what is printed in cyan. The terminal is narrow, so that many lines are broken. */
function pasterOf(output: string): (line: string) => string {
  // eslint-disable-next-line no-control-regex -- colours are escape codes
  const printed = [...output.matchAll(/\x1b\[36m(.*)\x1b\[39m/g)]
    .map(([, line]) => line)
    .join('\n')
    .split(/(?<=;)\n/);
  return (line) => {
    const found = printed.find((each) => each.replace(/\s/g, '') === line.replace(/\s/g, ''));
    expect(found, `${line} is printed`).toBeDefined();
    return found as string;
  };
}

function testsFor(
  { effects, prelude = '' }: Fixture,
  report: Report,
  paste: (line: string) => string,
  runner: string,
): Files {
  const isModule = report.imports[0].startsWith('import');
  const load = (binding: string, from: string) =>
    isModule ? `import ${binding} from '${from}';` : `const ${binding} = require('${from}');`;
  const ofKind = (kind: string) => report.seams.filter((seam) => seam.kind === kind);
  const head = [
    load('assert', 'node:assert/strict'),
    load('{ test }', runner),
    ...report.imports.map(paste),
    ...ofKind('unloadable').map(({ code }) => paste(code as string)),
    prelude,
  ].join('\n');

  const events = ofKind('load-time').map((seam) => effects[keyOf(seam)]);
  const skipping = (lines: string[], skipped: string[]) => `${head}\n${lines.map(paste).join('\n')}
    test('skips', () => assert.deepEqual(globalThis.events ?? [], ${JSON.stringify(events.filter((each) => !skipped.includes(each)))}));`;

  const changing = (seam: Seam) => {
    const [code, observed] = [seam.code as string, effects[keyOf(seam)]];
    // A variable is set to what it starts as, so it must first be something else.
    const before = code.includes('setInternalState') ? code.replace(/(?<='), [^,]*;$/, ', 77);') : '';
    return `test(${JSON.stringify(keyOf(seam))}, async () => {
      ${seam.setup.map(paste).join('\n')}
      ${before}
      const before = ${observed};
      ${paste(code)}
      assert.notDeepEqual(${observed}, before);
    });`;
  };

  const others = report.seams.filter(({ kind }) => kind !== 'unloadable' && kind !== 'load-time');
  const texts = [
    `${head}\n${others.map(changing).join('\n')}`,
    skipping([], []),
    skipping(report.suppressAll, events),
    ...ofKind('load-time').map((seam) => skipping([seam.code as string], [effects[keyOf(seam)]])),
  ];
  return Object.fromEntries(texts.map((text, index) => [report.test.replace('.test.', `-${index}.test.`), text]));
}

test.for(FIXTURES)('each line for $folder/$file works when it is pasted', async (fixture, { make }) => {
  const project = make({ 'vitest.config.mjs': VITEST_CONFIG });
  cpSync(join(ROOT, 'fixtures/seams', fixture.folder), project.folder, { recursive: true });
  cpSync(join(ROOT, 'fixtures/seams/tickets'), join(project.folder, 'node_modules/tickets'), { recursive: true });

  const report: Report = JSON.parse((await project.run(['seams', fixture.file, '--json'])).output);
  expect(report.seams.map(keyOf)).toEqual(Object.keys(fixture.effects));
  const { output: printed } = await project.run(['seams', fixture.file], {
    env: { NO_COLOR: '', FORCE_COLOR: '1', COLUMNS: '60' },
  });

  for (const runner of ['node:test' as const, ...(fixture.also ? [fixture.also] : [])]) {
    const tests = testsFor(fixture, report, pasterOf(printed), runner);
    writeFiles(project.folder, tests);
    const { args, passed } = RUNNERS[runner];
    const { code, output } = await runNode(project.folder, { args: [...args, ...Object.keys(tests)] });

    expect(code, output).toBe(0);
    expect(Number(passed.exec(output)?.[1])).toBe(report.seams.filter(({ kind }) => kind !== 'unloadable').length + 2);
  }
});
