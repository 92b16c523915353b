// Makes the change and proves it. It is undone if it is what broke the runner, or if the command is interrupted.
import { Refusal } from '../refusal.js';
import { paint, print, shown } from '../terminal.js';
import { labelOf, type Suite } from './discovery.js';
import type { DraftFile } from './editing/draft.js';
import { commandLine } from './project/launch.js';
import { flagsAmong } from './project/shell.js';
import { prove } from './proof/prove.js';

/** The change is made, and nothing is known to be wrong with it. */
export class Unproved extends Refusal {}

export interface Plan {
  changes: DraftFile[];
  /** As they are before the change. */
  suites: Suite[];
  /** A script may be what has changed. */
  findAgain(): Suite[];
}

const tick = (text: string): void => print(`${paint('green', '✓')} ${text}`);

/** A script may start one runner several times, with only the files differing. */
function distinct(suites: Suite[]): Suite[] {
  const keyOf = ({ runner, launch }: Suite): string =>
    launch.folder + commandLine(launch, flagsAmong(launch.args, runner.flags));
  return [...new Map(suites.map((suite) => [keyOf(suite), suite])).values()];
}

function failsWithoutUs({ runner, launch }: Suite, before: Suite[]): Promise<boolean> {
  const same = before.find((each) => each.runner === runner && each.launch.folder === launch.folder);
  return prove(same?.launch ?? launch, runner.trial, { stubs: false }).then(
    () => false,
    () => true,
  );
}

export async function apply({ changes, suites: before, findAgain }: Plan): Promise<Suite[]> {
  const names = changes.map(({ path }) => shown(path)).join(', ');
  const save = (): void => changes.forEach((file) => file.save());
  const revert = (): void => changes.forEach((file) => file.revert());
  process.once('exit', revert);
  save();
  const suites = findAgain();
  for (const suite of distinct(suites)) {
    print(paint('dim', `Running a throwaway test with ${labelOf(suite)}…`));
    try {
      await prove(suite.launch, suite.runner.trial);
    } catch (error) {
      revert();
      if (!(error instanceof Refusal) || changes.length === 0) throw error;
      if (!(await failsWithoutUs(suite, before))) {
        const undone = 'A test without powerseam passes, so the change has been undone.';
        throw new Refusal([error.message, '', undone, ...suite.runner.byHand].join('\n'));
      }
      save();
      process.off('exit', revert);
      throw new Unproved(
        `${error.message}\n\nA test without powerseam fails too, so the change to ${names} has been kept.\n` +
          "Once the project's own tests can start, run init again to check it.",
      );
    }
    tick('A private function was stubbed, and the stub was undone after its test.');
  }
  process.off('exit', revert);
  if (changes.length > 0) tick(`Changed ${names}.`);
  return suites;
}
