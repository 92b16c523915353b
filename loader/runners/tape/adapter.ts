// tape has no hooks. Every test that is declared is pushed on its harness's `Results`, and then tells of its life.
// https://github.com/tape-testing/tape/blob/v5.9.0/lib/results.js
// https://github.com/tape-testing/tape/blob/v5.9.0/lib/test.js
import type { EventEmitter } from 'node:events';
import { endScope, fileScope, runInScope, type Scope } from '../../../src/for-adapters.js';
import { cannotFollow, expectMembers, type Adapter, type Installed } from '../common/adapter.js';
import { Attempt, enclosingTest } from '../common/attempt.js';
import { expectSpecFiles } from '../common/importing.js';
import { markJoined } from '../common/joined.js';
import { endSpecFiles, enterSpecFile } from '../common/spec-files.js';
import { followCommand, followLoader } from './files.js';

interface Test extends EventEmitter {
  assertCount: number;
  _cb?: (test: Test) => unknown;
}

type Result = string | { ok: boolean; name?: string; error?: unknown };

/** `test.fail` would also count against the test's plan. */
const fail = (test: Test, error: Error): boolean =>
  test.emit('result', { id: test.assertCount, ok: false, name: error.message, operator: 'error', error });

/** `enter` is called as the test starts, and gives the scope of the test around it. */
function follow(test: Test, release: Installed, enter: () => Scope | undefined): void {
  let attempt: Attempt | undefined;
  test.once('prerun', () => {
    attempt = new Attempt(enter());
    test._cb &&= attempt.carrying(test._cb.bind(test));
  });
  test.on('test', (subtest: Test) => follow(subtest, release, () => attempt?.scope));
  test.on('result', (result: Result) => {
    if (typeof result === 'object' && !result.ok) attempt?.errors.push(result.error, result.name);
  });
  // It comes after the subtests and the teardowns.
  test.prependOnceListener('end', () => {
    // With no scope of its own, the test has set up in its file's.
    if (!attempt) fileScope().restore();
    const error = attempt ? attempt.end() : cannotFollow(release, "it ran a test without the event 'prerun'");
    if (error) fail(test, error);
  });
}

function joinResults(module: NodeJS.Module, release: Installed): void {
  const { prototype } = module.exports as { prototype: EventEmitter & { push(test: Test): void } };
  expectMembers(release, 'Results', prototype, ['push']);
  let last: Test | undefined;
  // tape ends the process with a code of its own, so these cannot wait for `exit`.
  const reportOutsideTests = (): void => {
    const errors = [...endSpecFiles().map(({ error }) => error), endScope(fileScope())];
    for (const error of errors) {
      if (!error) continue;
      fail(last as Test, error);
      // A reporter's stream has ended by now.
      console.error(error);
    }
  };

  const { push, on } = prototype;
  // A file's `onFinish` has what that file set up.
  prototype.on = function (event, listener) {
    const file = fileScope();
    const inFile = (): void => (enterSpecFile(file), runInScope(file, listener.bind(this)));
    return on.call(this, event, event === 'done' && file.kind === 'file' ? inFile : listener);
  };
  prototype.push = function (test) {
    push.call(this, test);
    const file = fileScope();
    const outer = enclosingTest();
    follow(test, release, () => {
      // A harness that a test runs is part of that test.
      if (outer && !outer.ended) return outer;
      if (!last) {
        expectSpecFiles(release);
        process.once('beforeExit', reportOutsideTests);
      }
      last = test;
      enterSpecFile(file);
      return file;
    });
  };
  markJoined(release.name);
}

export const tape: Adapter = {
  name: 'tape',
  package: 'tape',
  oldest: '4',
  beforeLoad: { 'bin/tape': followCommand },
  afterLoad: { 'lib/results.js': joinResults, 'bin/import-or-require.js': followLoader },
};
