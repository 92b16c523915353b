import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allPassed, expectOutcomes, filesIn, runScenario } from '../behaviour/scenario.js';
import { runIn, withHost } from '../support/run.js';
import { oneWorker, runnerAt } from './support.js';

test.each([
  [2, 'stack'],
  ['3.0', 'parallel'],
  [3, 'list'],
  [4, 'parallel'],
  [5, 'stack'],
])(
  'under Vitest %s with hooks in %s order, a stub lasts through the clean-ups of its scope',
  async (version, hooks) => {
    const run = await runScenario(runnerAt(version), 'vitest-scopes', { files: oneWorker({ sequence: { hooks } }) });
    const tests = run.tests.map((result) => ({ ...result, title: result.title.replace(/.*[\\/]/, '') }));
    expect(run.output).toMatch(/2-unfinished\.spec\.ts[^]*UsageError[^]*2-unfinished\.spec\.ts:5/);
    expectOutcomes(
      { ...run, code: run.code && 0, tests: tests.filter(({ title }) => title !== '2-unfinished.spec.ts') },
      {
        ...allPassed('keeps its stub through every hook', 'has the stub of an auto fixture', 'follows an auto fixture'),
        ...allPassed('starts clean in the next file'),
        'skips itself': 'skipped',
      },
    );
    expect([run.code, run.output.match(/^ FAIL /gm)?.length]).toEqual([1, 1]);
  },
);

test.each([3, 4, 5])('under Vitest %s, what a fixture stubs lasts as long as that fixture', (version) => {
  const { host, node } = runnerAt(version);
  const files = {
    ...filesIn('vitest-fixtures'),
    'colours.ts': filesIn('vitest-scopes')['colours.ts'],
    ...oneWorker({ clearMocks: true }),
  };
  return withHost(host, { files }, async (folder) => {
    expectOutcomes(await runIn(folder, host, { node, args: version === 3 ? ['first', 'second'] : [] }), {
      ...allPassed('sets the fixtures up, and they see the stubs of its file', 'has their stubs in the next test'),
      ...allPassed("has only the worker fixture's stub in the next file"),
      ...(version > 3 && {
        ...allPassed('sets a built fixture up', 'keeps the stub of a built fixture', 'follows that fixture'),
        ...allPassed('keeps the stub of a fixture until its teardown'),
        ...allPassed('has its auto fixture set up after mocks are cleared'),
      }),
    });
    expect(readFileSync(join(folder, 'torn-down.txt'), 'utf8')).toBe('worker fixture');
  });
});
