// Reads each runner's JSON report into one shape.

export interface TestResult {
  title: string;
  state: 'passed' | 'failed' | 'skipped';
  /** Every error that the runner reported for the test. */
  errors: string[];
}

/** Where a host is to write its report, in the project. */
export const REPORT = 'report.json';

/** Vitest writes the same format. A file that fails outside its tests counts as a failed test. */
export function readJestReport({ testResults }: any): TestResult[] {
  return testResults.flatMap(({ name, status, message, assertionResults }) => {
    const tests = assertionResults.map((test) => ({
      title: test.title,
      state: test.status === 'passed' || test.status === 'failed' ? test.status : 'skipped',
      errors: test.failureMessages ?? [],
    }));
    const failsByItself = status === 'failed' && !tests.some((test) => test.state === 'failed');
    return failsByItself ? [...tests, { title: name, state: 'failed', errors: [message] }] : tests;
  });
}

export function readMochaReport({ passes, failures, pending }: any): TestResult[] {
  return [
    ...passes.map(({ title }) => ({ title, state: 'passed', errors: [] })),
    ...failures.map(({ title, err }) => ({ title, state: 'failed', errors: [err.stack ?? err.message] })),
    ...pending.map(({ title }) => ({ title, state: 'skipped', errors: [] })),
  ];
}
