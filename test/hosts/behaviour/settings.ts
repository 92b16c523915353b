import { expect, test } from 'vitest';
import { withoutLoader } from '../variants/registered.js';
import { allPassed, expectOutcomes, runScenario, textOf, type Runner } from './scenario.js';

const REMEDIES = {
  node: '--import powerseam/register --test',
  vitest: 'powerseam/vitest',
  mocha: '--require powerseam/mocha',
  jasmine: 'jasmine --require=powerseam/register',
  ava: '"ava": { "require"',
  tape: 'tape -r powerseam/register',
  qunit: 'qunit --require powerseam/register',
};

export function settings(runner: Runner): void {
  test('both module formats are reached, and a file that is left out says why', async () => {
    const run = await runScenario(runner, 'formats', { packageJson: { powerseam: { exclude: ['excluded.js'] } } });
    expectOutcomes(run, {
      'stubs an excluded file': /UsageError[^]*'exclude\\?' setting/,
      'stubs a file that opts out': /UsageError[^]*'use no powerseam\\?'/,
      ...allPassed(
        'stubs a required ES module and what it imports',
        'stubs through require and verifies through import',
      ),
      ...allPassed('has no frame of powerseam in its stack'),
    });
  });

  test("without the loader, the error gives this runner's line and no other's", async () => {
    const run = await runScenario({ ...runner, host: withoutLoader(runner.host) }, 'no-loader');
    expect(run.code).not.toBe(0);
    const given = Object.values(REMEDIES).filter((remedy) => textOf(run).includes(remedy));
    expect(given, textOf(run)).toEqual([REMEDIES[runner.dialect]]);
  });

  test('a misspelt setting stops the run, and is named', async () => {
    const run = await runScenario(runner, 'plain', { packageJson: { powerseam: { strictStub: true } } });
    expect(run.code).not.toBe(0);
    // AVA prints no code.
    expect(textOf(run)).toContain(runner.dialect === 'ava' ? 'UsageError' : 'INVALID_CONFIG');
    expect(textOf(run)).toMatch(/no setting 'strictStub'.*Did you mean 'strictStubs'/);
  });
}
