import { describe, expect, test } from 'vitest';
import { CURRENT_NODE } from '../hosts/support/installs.js';
import { runIn, withHost, type Run } from '../hosts/support/run.js';
import { browserAt } from '../hosts/variants/browser.js';
import { renaming } from '../hosts/vitest/support.js';
import { chromium, NO_CHROMIUM } from './chromium.js';

// Not through the console, which Vitest does not print for a file whose tests are skipped.
if (!chromium) process.stderr.write(`\n${NO_CHROMIUM}\n\n`);

const host = browserAt(CURRENT_NODE < 22 ? 4 : 5);

const run = (args: string[], files = {}) => withHost(host, { files }, (folder) => runIn(folder, host, { args }));

function expectPassed({ code, output, tests }: Run, count: number) {
  expect(tests.filter(({ state }) => state !== 'passed')).toEqual([]);
  expect([code, tests.length], output).toEqual([0, count]);
  expect(output).not.toMatch(/reload|warn/i);
}

test('React and Vue components see a stubbed helper in jsdom', async () => {
  expectPassed(await run(['--project=jsdom']), 5);
});

describe.runIf(chromium)('in Chromium', () => {
  test("components, globals, packages, vi.mock and concurrent tests work, and Vite's first run needs no reload", async () => {
    expectPassed(await run(['--project=browser']), 40);
  });

  test.each([
    ['vite/dist', /"vite:import-analysis"/g, '"vite:imports"', /no plugin named vite:import-analysis/],
    ['@vitest', /\bwrapDynamicImport\b/g, 'wrapImport', /does not wrap import\(\)/],
  ])('with a name changed in %s, the run stops and says so', (place, name, renamed, message) =>
    withHost(host, { arrange: renaming(place, name, renamed) }, async (folder) => {
      const { code, output } = await runIn(folder, host, { args: ['--project=browser', 'page/mock-module'] });
      expect([code, output]).toEqual([1, expect.stringMatching(message)]);
    }),
  );

  test("a failure is reported at the user's line", async () => {
    const spec = `import { verify, when } from 'powerseam';
      import { test } from 'vitest';
      import * as rates from '../../src/rates.js';
      interface Erased {
        lines: number;
      }
      test('wrong call', () => {
        when(rates.lookup).thenReturn(1);
        rates.convert(1, 'EUR');
        verify(rates.lookup).calledWith('USD');
      });
      test('no answer', () => {
        when(rates.lookup);
      });`;

    const { code, output } = await run(['--config=plain.config.js', 'failing'], { 'specs/page/failing.spec.ts': spec });

    expect(code).toBe(1);
    expect(output).toMatch(
      /VerificationError: [^❯]*lookup\('EUR'\) +src\/rates\.ts:15:19[^❯]*❯ specs\/page\/failing\.spec\.ts:10:/,
    );
    expect(output).toMatch(/UsageError: [^\n]*specs\/page\/failing\.spec\.ts:13:9/);
  });

  test("with isolate: false, a file is refused a module that another file's suppression left half made", async () => {
    const spec = (suppression: string) => `import { suppressStaticInitializationFor } from 'powerseam';
      import { expect, test } from 'vitest';
      import { status } from '../src/tracker.js';
      ${suppression}
      test('sees it suppressed', () => expect(status).toBe(undefined));`;
    const suppressing = spec("suppressStaticInitializationFor('../src/tracker.js');");
    const files = {
      'shared/1.spec.ts': suppressing,
      'shared/2.spec.ts': suppressing,
      'shared/3.spec.ts': spec(''),
      'shared.config.js': `import { powerseam } from 'powerseam/vitest';
        import { BaseSequencer } from 'vitest/node';
        import { browser } from './chromium.js';
        class sequencer extends BaseSequencer {
          sort = (files) => files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
        }
        const test = { browser, include: ['shared/*'], isolate: false, fileParallelism: false, sequence: { sequencer } };
        export default { plugins: [powerseam()], test };`,
    };

    const { tests, output } = await run(['--config=shared.config.js'], files);

    expect(tests.filter(({ state }) => state === 'passed').length, output).toBe(2);
    expect(output).toMatch(/3\.spec\.ts.*\nUsageError: An earlier test file suppressed .*src\/tracker\.ts/);
  });
});
