// AVA gives each file a worker of its own, and runs its tests concurrently. No hook of its surrounds the others.
// https://github.com/avajs/ava/blob/v6.2.0/lib/runner.js
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import { endScope, fileScope, runInScope, type Scope } from '../../../src/for-adapters.js';
import { cannotFollow, expectMembers, type Adapter, type Installed } from '../common/adapter.js';
import { Attempt, context } from '../common/attempt.js';
import { markJoined } from '../common/joined.js';

interface StateChange {
  type?: string;
  err?: unknown;
  knownFailing?: boolean;
}

interface Runner {
  emit(name: string, event?: StateChange): Promise<void>;
  runTest(task: { title: string }, contextRef: unknown): Promise<boolean>;
  runHooks(tasks: object[], contextRef: unknown): Promise<boolean>;
}

/** A pass is held back until the last `afterEach` has run. */
type AvaAttempt = Attempt & { pass?: StateChange; isReporting?: boolean };

/** Only AVA knows how its version wants an error sent, so the error is thrown from a hook. */
function failWith(runner: Runner, title: string, error: Error, contextRef?: unknown): Promise<boolean> {
  const implementation = (): never => {
    throw error;
  };
  return runner.runHooks([{ title, implementation, args: [], metadata: { type: 'afterEach' } }], contextRef);
}

function joinRunner(module: NodeJS.Module, release: Installed): void {
  const prototype = (module.exports as { default?: { prototype: Runner } }).default?.prototype as Runner;
  expectMembers(release, 'Runner', prototype, ['runTest', 'runHooks', 'emit']);
  const { runTest, emit } = prototype;
  const attempts = new WeakMap<Scope, AvaAttempt>();

  prototype.runTest = async function (task, contextRef) {
    const attempt: AvaAttempt = new Attempt();
    attempts.set(attempt.scope, attempt);
    const isOk = await runInScope(attempt.scope, () => runTest.call(this, task, contextRef));
    if (!isOk || attempt.pass?.knownFailing) attempt.errors.push(undefined);
    const isFirstError = attempt.errors.length === 0;
    const error = attempt.end();
    // AVA shows one error for a test, and the first wins.
    if (error && isFirstError) {
      attempt.isReporting = true;
      return runInScope(attempt.scope, () => failWith(this, task.title, error, contextRef));
    }
    if (attempt.pass) void emit.call(this, 'stateChange', attempt.pass);
    return isOk;
  };

  async function finish(runner: Runner): Promise<void> {
    const error = endScope(fileScope());
    if (error) await failWith(runner, 'outside the tests', error);
    return emit.call(runner, 'finish');
  }

  prototype.emit = function (name, event) {
    if (name === 'finish') return finish(this);
    const attempt = attempts.get(context().getStore() as Scope);
    if (attempt?.isReporting) return emit.call(this, name, { ...event, ...attempt.pass, type: 'test-failed' });
    if (event?.type !== 'test-passed') return emit.call(this, name, event);
    if (!attempt) throw cannotFollow(release, 'it ran a test without Runner.runTest');
    attempt.pass = event;
    return Promise.resolve();
  };
  markJoined(release.name);
}

export const ava: Adapter = { name: 'AVA', package: 'ava', oldest: '4', afterLoad: { 'lib/runner.js': joinRunner } };

/**
 * AVA is made of ES modules, which load unseen, so its worker is known by its script and the runner is required.
 * https://github.com/avajs/ava/blob/v6.2.0/lib/fork.js
 */
export function loadAvaInItsWorker(): void {
  const require = createRequire(__filename);
  const folder = /^(.*[\\/]ava[^\\/]*)[\\/]lib[\\/]worker[\\/]base\.js$/.exec(process.argv[1] ?? '')?.[1];
  if (folder) return void require(join(folder, 'lib/runner.js'));
  // A thread has no script yet while its `--require` files load.
  const { projectDir, workerThreads } = (workerData as { options?: Record<string, string> } | null)?.options ?? {};
  if (projectDir && workerThreads)
    require(join(require.resolve('ava', { paths: [projectDir] }), '../../lib/runner.js'));
}
