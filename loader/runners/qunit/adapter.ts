// Joins QUnit through its public hooks and callbacks.
import { fileScope, type Scope } from '../../../src/for-adapters.js';
import { expectMembers, type Adapter, type Installed } from '../common/adapter.js';
import { enclosingTest, oneAtATime } from '../common/attempt.js';
import { expectSpecFiles, interceptFiles, isModule } from '../common/importing.js';
import { markJoined } from '../common/joined.js';
import { endSpecFiles, enterSpecFile, followSpecFiles, openSpecFile } from '../common/spec-files.js';

interface Assert {
  pushResult(result: { result: boolean; message: string; source?: string }): void;
}

interface QUnit {
  config: { modules: { tests: { testId: string }[] }[] };
  hooks: Record<'beforeEach' | 'afterEach', (hook: (assert: Assert) => void) => void>;
  begin(callback: () => void): void;
  testStart(callback: (test: { testId: string }) => void): void;
  log(callback: (assertion: { result: boolean; message?: string }) => void): void;
  done(callback: () => void): void;
  onUncaughtException(error: Error): void;
}

/** Gives the tests that are new to the file that is loading. A watcher loads QUnit anew for each run. */
let claimNewTests = (): void => {};

function joinFiles(QUnit: QUnit, release: Installed): void {
  const owners = new Map<string, Scope>();
  const claimed = new WeakMap<object, number>();
  claimNewTests = () => {
    for (const { tests } of QUnit.config.modules) {
      for (const { testId } of tests.slice(claimed.get(tests))) owners.set(testId, fileScope());
      claimed.set(tests, tests.length);
    }
  };
  QUnit.begin(() => {
    claimNewTests();
    if (owners.size > 0) expectSpecFiles(release);
  });
  QUnit.testStart(({ testId }) => enterSpecFile(owners.get(testId)));
  QUnit.done(() => endSpecFiles().forEach(({ error }) => QUnit.onUncaughtException(error)));
}

function joinQUnit(module: NodeJS.Module, release: Installed): void {
  // A run that a test starts is part of that test.
  if (enclosingTest()) return;
  const QUnit = module.exports as QUnit;
  expectMembers(release, 'QUnit', QUnit, ['hooks', 'begin', 'testStart', 'log', 'done', 'onUncaughtException']);
  expectMembers(release, 'QUnit.config', QUnit.config, ['modules']);
  joinFiles(QUnit, release);
  const turns = oneAtATime();
  QUnit.hooks.beforeEach(turns.begin);
  QUnit.log(({ result, message }) => void (result || turns.failed(message)));
  QUnit.hooks.afterEach((assert) => {
    const error = turns.end();
    if (error) assert.pushResult({ result: false, message: `${error.name}: ${error.message}`, source: error.stack });
  });
  markJoined(release.name);
}

/** https://github.com/qunitjs/qunit/blob/2.24.1/src/cli/run.js */
function followCommand(command: NodeJS.Module): void {
  followSpecFiles();
  interceptFiles(command, (file, require) => {
    claimNewTests();
    openSpecFile(file);
    // QUnit then imports it.
    if (isModule(file)) throw Object.assign(new Error(`${file} is an ES module.`), { code: 'ERR_REQUIRE_ESM' });
    return require();
  });
}

export const qunit: Adapter = {
  name: 'QUnit',
  package: 'qunit',
  oldest: '2.18',
  afterLoad: { 'qunit/qunit.js': joinQUnit, 'src/cli/run.js': followCommand },
};
