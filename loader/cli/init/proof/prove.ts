// Runs a throwaway test through the project's own runner.
import { readFileSync } from 'node:fs';
import { Refusal } from '../../refusal.js';
import { commandLine, type Launch } from '../project/launch.js';
import type { Word } from '../project/shell.js';
import { subjectFileFor } from './places.js';
import { subjectText, TESTS_IN_PROBE, testText, type Dialect } from './probe.js';
import { runCommand, type Outcome } from './process.js';
import { Throwaways } from './throwaway.js';

/** How to have a runner run the throwaway tests, and none of the project's. */
export interface Trial {
  tests: string[];
  dialect: Dialect;
  args: Word[];
  /** Where the runner writes a report in Jest's JSON. Without one, the tests keep a tally themselves. */
  report?: string;
}

export type PlanTrial = (launch: Launch, files: Throwaways) => Trial | Promise<Trial>;

const SHOWN_LINES = 60;

export function failure(problem: string, { command, output }: Outcome): Refusal {
  const lines = output.trim().split(/\r?\n/);
  const kept = lines.length > SHOWN_LINES ? [...lines.slice(0, SHOWN_LINES), '…'] : lines;
  return new Refusal([problem, '', `  $ ${command}`, ...kept.map((line) => `  ${line}`.trimEnd())].join('\n'));
}

function passedIn(report: string): number {
  const text = readFileSync(report, 'utf8');
  return text ? (JSON.parse(text) as { numPassedTests: number }).numPassedTests : 0;
}

/** Throws unless a stub answers and is undone. Without `stubs`, it only shows that the runner can run a test. */
export async function prove(launch: Launch, planTrial: PlanTrial, { stubs } = { stubs: true }): Promise<void> {
  const files = new Throwaways();
  try {
    const { tests, dialect, args, report } = await planTrial(launch, files);
    if (tests.length === 0) {
      throw new Refusal(
        'Cannot tell where the runner would find a new test. Add one test of your own, and run init again.',
      );
    }
    const tally = report ? undefined : files.report('tally');
    for (const test of tests) {
      // The runner's filter for the tests must not take this in.
      const subject = subjectFileFor(test, files.name.replace('check', 'checked'));
      files.write(subject, subjectText(subject, dialect));
      files.write(test, testText(test, { subject, dialect, tally, stubs }));
    }
    const outcome = await runCommand(commandLine(launch, args), launch.folder);
    if (!outcome.succeeded) throw failure('The throwaway test failed.', outcome);
    // A runner that finds nothing, or skips all that it finds, may still exit with 0.
    const passed = tally ? readFileSync(tally).length : passedIn(report as string);
    if (passed < tests.length * TESTS_IN_PROBE) throw failure('The runner did not run the throwaway test.', outcome);
  } finally {
    files.remove();
  }
}
