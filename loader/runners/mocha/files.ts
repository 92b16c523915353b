// Learns which spec file declared what.
import { resolve } from 'node:path';
import { fileScope, type Scope } from '../../../src/for-adapters.js';
import { cannotFollow, type Release } from '../common/adapter.js';
import { endSpecFiles, enterSpecFile, hasSpecFiles, openSpecFile } from '../common/spec-files.js';
import { followDelayedWork } from './delay.js';
import type { MochaClass, MochaInstance, Runnable, Runner, Suite } from './internals.js';

/** `undefined` for what belongs to every file. */
const owners = new WeakMap<object, Scope | undefined>();
const scopes = new Map<string, Scope>();

interface Loading {
  hasSeenFiles: boolean;
  finish?(): void;
}

const followed = new WeakMap<Suite, Loading>();

/** What stands directly in the root suite, which all files share. */
const partsOf = (root: Suite): object[] => [
  ...root.suites,
  ...root.tests,
  ...root.getHooks('beforeAll'),
  ...root.getHooks('afterAll'),
];

/** To be called before Mocha loads its files. */
export function followFiles({ suite: root, options }: MochaInstance): void {
  if (followed.has(root)) return;
  // A watcher or a worker goes on after a file fails to load, with no run to end the scopes.
  if (hasSpecFiles()) endSpecFiles();
  const setUpFiles = (options.file ?? []).map((file) => resolve(file));
  const claimNewParts = (scope: Scope | undefined): void => {
    for (const part of partsOf(root)) if (!owners.has(part)) owners.set(part, scope);
  };
  const delayed = options.delay ? followDelayedWork(() => claimNewParts(fileScope())) : undefined;
  const loading: Loading = { hasSeenFiles: false, finish: delayed?.stop };
  followed.set(root, loading);

  let declaredBefore = 0;
  root.on('pre-require', (_, file: string) => {
    loading.hasSeenFiles = true;
    claimNewParts(undefined);
    declaredBefore = root.suites.length + root.tests.length;
    if (!setUpFiles.includes(resolve(file))) scopes.set(file, openSpecFile(file));
    delayed?.setLoading(fileScope());
  });
  root.on('post-require', (_, file: string) => {
    // The root hooks of a file with no tests can only be meant for the other files.
    const hasTests = root.suites.length + root.tests.length > declaredBefore;
    claimNewParts(hasTests ? scopes.get(file) : undefined);
    delayed?.setLoading(undefined);
    enterSpecFile();
  });
}

/** Makes the file that declared a test or hook the current one. */
export function enterFileOf(runnable: Runnable): void {
  let part: Runnable | Suite = runnable;
  while (part.parent?.parent) part = part.parent;
  // A retry is a copy of its test.
  enterSpecFile(owners.has(part) ? owners.get(part) : scopes.get(part.file ?? ''));
}

export function joinFiles(runner: Runner, Mocha: MochaClass, release: Release): void {
  const root = runner.suite;
  const loading = followed.get(root);
  if (!loading) return;
  if (!loading.hasSeenFiles && [...root.suites, ...root.tests].some(({ file }) => file)) {
    throw cannotFollow(release, "it loaded files without the event 'pre-require'");
  }
  runner.once('ready', () => loading.finish?.());
  runner.prependListener('suite end', (suite: Suite) => {
    if (suite !== root) return;
    for (const { file, title, error } of endSpecFiles()) {
      runner.fail(Object.assign(new Mocha.Hook(title), { file, parent: root, ctx: root.ctx }), error);
    }
  });
  // A run with no tests has no suite to end.
  runner.prependOnceListener('end', endSpecFiles);
}
