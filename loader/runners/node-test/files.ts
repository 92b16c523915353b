// With isolation `none`, node:test loads every file into one process before it runs any. It notes the file that it is
// about to load as `entryFile` on its root test, which is the only sign of one file ending and the next beginning.
// https://github.com/nodejs/node/blob/v22.12.0/lib/internal/test_runner/runner.js
import { executionAsyncResource } from 'node:async_hooks';
import { createRequire } from 'node:module';
import type * as NodeTest from 'node:test';
import type { Scope } from '../../../src/for-adapters.js';
import { moduleLoadList } from '../../node/internals.js';
import { cannotFollow, expectMembers } from '../common/adapter.js';
import { enterSpecFile, followSpecFiles, openSpecFile } from '../common/spec-files.js';
import { NODE_TEST, type Test } from './internals.js';

const scopes = new Map<string, Scope>();
const unfollowed = new Set<string>();

/** `file` is the public `filePath` of a test's or a hook's context. */
export function enterTestFile(file: string | undefined): void {
  if (!file) return;
  if (scopes.has(file)) return enterSpecFile(scopes.get(file));
  if (unfollowed.add(file).size > 1) throw cannotFollow(NODE_TEST, 'it loaded several files without setting entryFile');
}

export function followRoot(root: Test): void {
  let { entryFile } = root;
  Object.defineProperty(root, 'entryFile', {
    configurable: true,
    get: () => entryFile,
    set(file: string | undefined) {
      entryFile = file;
      if (file) scopes.set(file, openSpecFile(file));
    },
  });
}

/** The harness listens for these once it has a root. Without one, a hook of ours would make it print a report. */
const hasRoot = (): boolean =>
  moduleLoadList().some((name) => name.endsWith('test_runner/runner')) &&
  ['beforeExit', 'uncaughtException'].every((event) => process.listenerCount(event) > 0);

/** `--test` with isolation `none` has made its root before it imports us, whether a flag or a config file asks. */
export function followEarlierRoot(): void {
  if (!hasRoot()) return;
  followSpecFiles();
  const { before } = createRequire(__filename)('node:test') as typeof NodeTest;
  // The root test has started, so this runs at once.
  before(() => {
    const hook = executionAsyncResource() as { parentTest: Test };
    expectMembers(NODE_TEST, 'TestHook', hook, ['parentTest']);
    followRoot(hook.parentTest);
  });
}
