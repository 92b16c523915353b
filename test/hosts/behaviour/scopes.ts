import { test } from 'vitest';
import { allPassed, expectOutcomes, runScenario, type Runner } from './scenario.js';

const NEAR_MISS = /lookup\('eur'\).*matches no stub/;
const CONFLICT = /isolate\(/;

export function scopes(runner: Runner): void {
  test('each mistake fails its own test once, and the next test starts clean', async () => {
    const run = await runScenario(runner, 'failing', { packageJson: { powerseam: { strictStubs: true } } });
    expectOutcomes(run, {
      throws: /its own error/,
      // Vitest's JSON report has only the stack of a timeout.
      'times out': /timed out|[Tt]imeout|STACK_TRACE_ERROR/,
      'skips itself': 'skipped',
      'swallows a near miss': NEAR_MISS,
      'lets a near miss through': NEAR_MISS,
      'gives no answer': /UsageError[^]*failing\.spec\.ts:\d+/,
      'leaves a stub unused': /never used/,
      'has an afterEach that swallows a near miss': NEAR_MISS,
      ...allPassed('follows a throw', 'follows a timeout', 'follows a skip', 'follows the mistakes'),
      ...allPassed('has a stub that only afterEach uses'),
    });
  });

  if (['vitest', 'mocha'].includes(runner.dialect)) {
    test('a retry starts clean, and follows a swallowed error too', async () => {
      const run = await runScenario(runner, 'retries');
      // Vitest keeps the error of every attempt.
      const tests = run.tests.map((result) => ({ ...result, errors: result.errors.slice(-1) }));
      expectOutcomes(
        { ...run, tests },
        { ...allPassed('throws once', 'swallows a near miss once'), 'swallows a near miss every time': NEAR_MISS },
      );
    });
  }

  if (['node', 'vitest', 'ava'].includes(runner.dialect)) {
    test('concurrent tests keep their own stubs and calls, or are pointed to isolate', async () => {
      const inBeforeEach = runner.host.fixture === 'vitest-3' ? CONFLICT : 'passed';
      expectOutcomes(await runScenario(runner, 'concurrent'), {
        ...allPassed('stubs for itself 1', 'stubs for itself 2', 'asks the server alone'),
        'stubs in beforeEach 1': inBeforeEach,
        'stubs in beforeEach 2': inBeforeEach,
        'asks the server beside another 1': CONFLICT,
        'asks the server beside another 2': CONFLICT,
      });
    });
  }
}
