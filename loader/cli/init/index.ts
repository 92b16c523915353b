// `powerseam init`: find the runner, show the change, make it, and prove it.
import { constants } from 'node:os';
import { Refusal } from '../refusal.js';
import { canAsk, confirm, paint, print } from '../terminal.js';
import { apply, Unproved } from './apply.js';
import { labelOf, suitesOfScript, versionOf, type Suite } from './discovery.js';
import { Draft, Unsafe, type DraftFile } from './editing/draft.js';
import { findSuites } from './project-suites.js';
import { managerOf } from './project/packages.js';
import { isPlaceholder, scriptsOf } from './project/scripts.js';
import { word } from './project/shell.js';
import { prove } from './proof/prove.js';
import { showChange } from './show-change.js';

export interface InitOptions {
  yes?: boolean;
  script?: string;
}

const setUp = (suite: Suite, draft: Draft): void =>
  suite.runner.setUp(suite.launch, draft, Number.parseInt(versionOf(suite)));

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

/** `make test` or `grunt test` may start the runner without the config that has been proved. */
function caveatOf({ runner, launch }: Suite): string[] {
  const script = scriptsOf(launch.owner).get('test');
  if (launch.script || !script || isPlaceholder(script)) return [];
  return [
    paint(
      'yellow',
      `The "test" script does not name ${runner.name}, so only a plain \`${launch.program.text}\` has been checked.`,
    ),
  ];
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
    ...suites.flatMap(caveatOf),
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
  try {
    const find = (): Suite[] => findSuites(process.cwd(), options.script);
    const suites = find();
    print(...new Set(suites.map((suite) => `Found ${labelOf(suite)}.`)));
    const changes = await draftChanges(suites);
    if (changes.length > 0) await agree(changes, options);
    else print('powerseam is set up already.');
    print('', ...nextSteps(await apply({ changes, suites, findAgain: find })));
  } catch (error) {
    const isUndone = error instanceof Refusal && !(error instanceof Unproved);
    throw isUndone ? new Refusal(`${error.message}\n\nNothing was changed.`) : error;
  }
}
