// `powerseam init`: find the runner, show the change, make it, and prove it. It ends with all of it made, or none.
import { constants } from 'node:os';
import { EXIT, Refusal } from '../refusal.js';
import { canAsk, confirm, paint, print, shown } from '../terminal.js';
import { suitesOfScript, versionOf, type Suite } from './discovery.js';
import { Draft, Unsafe, type DraftFile } from './editing/draft.js';
import { findSuites } from './project-suites.js';
import { commandLine } from './project/launch.js';
import { managerOf } from './project/packages.js';
import { scriptsOf } from './project/scripts.js';
import { flagsAmong, word } from './project/shell.js';
import { prove } from './proof/prove.js';
import { showChange } from './show-change.js';

export interface InitOptions {
  yes?: boolean;
  script?: string;
}

const TICK = paint('green', '✓');

const AFTER_FAILURE =
  "Check that the project's own tests can start. If they need what is not here, such as a\ndatabase, make the change above by hand.";

function labelOf(suite: Suite): string {
  const { runner, launch } = suite;
  const version = runner.package ? versionOf(suite) : `on Node ${versionOf(suite)}`;
  return `${runner.name} ${version}${launch.owner.folder === process.cwd() ? '' : ` in ${shown(launch.owner.folder)}`}`;
}

const setUp = (suite: Suite, draft: Draft): void =>
  suite.runner.setUp(suite.launch, draft, Number.parseInt(versionOf(suite)));

/** A script may start one runner several times, with only the files differing. */
function distinct(suites: Suite[]): Suite[] {
  const keyOf = ({ runner, launch }: Suite): string =>
    launch.folder + commandLine(launch, flagsAmong(launch.args, runner.flags));
  return [...new Map(suites.map((suite) => [keyOf(suite), suite])).values()];
}

/** Whether the suite's files lack the line, or the reason that they cannot be given it. */
function needOf(suite: Suite): boolean | Unsafe {
  const draft = new Draft();
  try {
    setUp(suite, draft);
    return draft.changes.length > 0;
  } catch (error) {
    if (error instanceof Unsafe) return error;
    throw error;
  }
}

async function draftChanges(suites: Suite[]): Promise<DraftFile[]> {
  const draft = new Draft();
  for (const suite of suites) {
    const need = needOf(suite);
    if (!(need instanceof Unsafe)) {
      setUp(suite, draft);
      continue;
    }
    // The line may be there already, in a shared config or where the user put it after an earlier refusal.
    await prove(suite.launch, suite.runner.trial).catch(() => {
      throw new Refusal([need.message, '', ...suite.runner.byHand, '', 'Then run init again, to check it.'].join('\n'));
    });
  }
  return draft.changes;
}

async function agree(changes: DraftFile[], { yes }: InitOptions): Promise<void> {
  print(...changes.flatMap(showChange), '');
  if (yes) return;
  if (!canAsk()) throw new Refusal('There is no terminal to ask in. To make this change, run init with --yes.');
  if (!(await confirm('Make this change?'))) throw new Refusal('The change was declined.');
}

async function applyAndProve(changes: DraftFile[], { script }: InitOptions): Promise<Suite[]> {
  const revert = (): void => changes.forEach((file) => file.revert());
  // This serves a failure and an interruption alike.
  process.once('exit', revert);
  for (const file of changes) file.save();
  // A script may be what has changed.
  const suites = findSuites(process.cwd(), script);
  for (const suite of distinct(suites)) {
    print(paint('dim', `Running a throwaway test with ${labelOf(suite)}…`));
    await prove(suite.launch, suite.runner.trial).catch((error: unknown) => {
      throw error instanceof Refusal && changes.length > 0
        ? new Refusal(`${error.message}\n\n${AFTER_FAILURE}`)
        : error;
    });
    print(`${TICK} A private function was stubbed, and the stub was undone after its test.`);
  }
  process.off('exit', revert);
  return suites;
}

function nextSteps(suites: Suite[]): string[] {
  const owners = new Map(suites.map(({ launch }) => [launch.owner.folder, launch.owner]));
  const others = [...owners.values()].flatMap((owner) =>
    [...scriptsOf(owner).keys()].filter((script) =>
      suitesOfScript(owner, script).some(
        (suite) => suites.some(({ runner }) => runner === suite.runner) && needOf(suite),
      ),
    ),
  );
  const command = `${managerOf((suites[0] as Suite).launch.owner).run} powerseam`;
  return [
    ...[...new Set(others)].flatMap((script) => [
      `The script "${script}" starts its runner another way. To set it up too:`,
      `  ${paint('cyan', `${command} init --script ${word(script).raw}`)}`,
    ]),
    'To see what stands in the way of testing a file:',
    `  ${paint('cyan', `${command} seams FILE`)}`,
  ];
}

export async function init(options: InitOptions): Promise<void> {
  // Node's default would end the process without the `exit` event, by which we clean up.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  let suites: Suite[];
  let changes: DraftFile[];
  try {
    const found = findSuites(process.cwd(), options.script);
    print(...new Set(found.map((suite) => `Found ${labelOf(suite)}.`)));
    changes = await draftChanges(found);
    if (changes.length > 0) await agree(changes, options);
    else print('powerseam is set up already.');
    suites = await applyAndProve(changes, options);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${error.message}\n\nNothing was changed.`, EXIT.failed);
  }
  if (changes.length > 0) print(`${TICK} Changed ${changes.map(({ path }) => shown(path)).join(', ')}.`);
  print('', ...nextSteps(suites));
}
