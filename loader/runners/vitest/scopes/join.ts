// Opens a scope for the test file, and one for each of its tests. Runs in Node and in a browser.
import { endScope, fileScope, openFile, setHost, type Host } from '../../../../src/for-adapters.js';
import { unknownVitest } from '../unknown-vitest.js';
import { joinAround } from './around.js';
import { joinFixtures } from './fixtures.js';
import { joinOlder, openOnce, type OlderParts } from './older.js';
import { abandon, attempts, everOpened, type Task, type VitestApi } from './tests.js';

export interface Joining {
  isVm: boolean;
  /** Whether the test file has loaded the API. */
  isInUse(): boolean;
  older?: OlderParts;
}

export const canWrap = (vitest: VitestApi): boolean => 'aroundEach' in vitest;

/** Asks Vitest which test is running, so it holds whatever has become of our hooks. */
function checkOutsideTests(vitest: VitestApi, older: OlderParts | undefined): void {
  const task = (older ?? (vitest as Partial<VitestApi>).TestRunner)?.getCurrentTest() as Task | undefined;
  if (task && !everOpened.has(task)) throw unknownVitest("it ran a test without powerseam's hooks");
}

export function joinVitest(vitest: VitestApi, given: Host, { isVm, isInUse, older }: Joining): void {
  setHost({ ...given, checkOutsideTests: () => checkOutsideTests(vitest, older) });
  // A file that failed as it loaded, or was skipped, ran no hook.
  for (const task of attempts.keys()) abandon(task);
  if (fileScope().kind === 'file') endScope(fileScope());
  const file = openFile();
  const onTestFixture = canWrap(vitest) ? undefined : (task: Task) => openOnce(task, older);
  joinFixtures(vitest.test, { isVm, onTestFixture });
  if (canWrap(vitest)) joinAround(vitest, file, isInUse);
  else joinOlder(vitest, file, older);
}
