// Gives each spec file a scope. Mocha loads all files before it runs any, so the scopes are all open, and take turns.
import { relative, resolve } from 'node:path';
import { endScope, enterFile, fileScope, openFile, type Scope } from '../../../src/for-adapters.js';
import type { MochaClass, MochaInstance, Runnable, Runner, Suite } from './internals.js';
import type { OwnCopies } from '../shared/own-copies.js';

export interface Files {
  /** Makes the file that declared a test or hook the current one. */
  enterFileOf(runnable: Runnable): void;
  /** Gives each file that must fail, with its error. */
  endAll(): [file: string, error: Error][];
}

/** What stands directly in the root suite, which all files share. */
const partsOf = (root: Suite): object[] => [
  ...root.suites,
  ...root.tests,
  ...root.getHooks('beforeAll'),
  ...root.getHooks('afterAll'),
];

export function followFiles(Mocha: MochaClass, copies: OwnCopies): Files {
  const scopes = new Map<string, Scope>();
  /** `undefined` for what belongs to every file. */
  const owners = new WeakMap<object, Scope | undefined>();
  const followed = new WeakSet<Suite>();

  const enter = (scope: Scope | undefined): void => {
    enterFile(scope);
    copies.enter(scope);
  };

  function claimNewParts(root: Suite, scope: Scope | undefined): void {
    for (const part of partsOf(root)) if (!owners.has(part)) owners.set(part, scope);
  }

  function follow({ suite: root, options }: MochaInstance): void {
    if (followed.has(root)) return;
    followed.add(root);
    const setUpFiles = (options.file ?? []).map((file) => resolve(file));
    let declaredBefore = 0;
    root.on('pre-require', (_, file: string) => {
      claimNewParts(root, undefined);
      declaredBefore = root.suites.length + root.tests.length;
      if (setUpFiles.includes(resolve(file))) return;
      scopes.set(file, openFile());
      copies.open(fileScope(), resolve(file));
    });
    root.on('post-require', (_, file: string) => {
      // The root hooks of a file with no tests can only be meant for the other files.
      const hasTests = root.suites.length + root.tests.length > declaredBefore;
      claimNewParts(root, hasTests ? scopes.get(file) : undefined);
      enter(undefined);
    });
  }

  function endAll(): [string, Error][] {
    const failures: [string, Error][] = [];
    for (const [file, scope] of scopes) {
      enter(scope);
      const error = endScope(scope);
      if (error) failures.push([file, error]);
    }
    enter(undefined);
    scopes.clear();
    return failures;
  }

  for (const name of ['loadFiles', 'loadFilesAsync'] as const) {
    const load = Mocha.prototype[name];
    Mocha.prototype[name] = function (...args) {
      // A watcher or a worker goes on after a file fails to load, with no run to end the scopes.
      if (!followed.has(this.suite) && fileScope().kind === 'file') endAll();
      follow(this);
      return load.apply(this, args);
    };
  }

  function enterFileOf(runnable: Runnable): void {
    let part: Runnable | Suite = runnable;
    while (!part.parent.root) part = part.parent;
    // A retry is a copy of its test, and with `--delay` suites are declared after their file has loaded.
    enter(owners.has(part) ? owners.get(part) : scopes.get(part.file ?? ''));
  }

  return { enterFileOf, endAll };
}

/** What set-up files did outlasts every run, so their mistakes can be reported only as the process ends. */
export function reportSetUpAtExit(): void {
  const report = (): void => {
    const error = endScope(fileScope());
    if (!error) return;
    console.error(error);
    process.exitCode ||= 1;
  };
  process.once('exit', report);
  // Mocha sets the exit code in a listener of its own, which must not come after ours.
  process.once('beforeExit', () => process.off('exit', report).once('exit', report));
}

export function joinFiles(runner: Runner, Mocha: MochaClass, files: Files): void {
  runner.prependListener('suite end', (suite: Suite) => {
    if (!suite.root) return;
    for (const [file, error] of files.endAll()) {
      const hook = new Mocha.Hook(`outside the tests of ${relative(process.cwd(), file)}`);
      runner.fail(Object.assign(hook, { file, parent: suite, ctx: suite.ctx }), error);
    }
  });
  // A run with no tests has no suite to end.
  runner.once('end', files.endAll);
}
