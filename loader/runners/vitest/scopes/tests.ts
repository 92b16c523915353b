// The scopes of the tests that are running.
import type * as Vitest from 'vitest';
import { endScope, openTest, type Scope } from '../../../../src/for-adapters.js';

export type VitestApi = typeof Vitest;
export type Task = Vitest.RunnerTestCase;

/** One try of a test. */
export interface Attempt {
  scope: Scope;
  /** The fixtures that have been set up and not yet torn down. */
  fixtures: number;
  /** Its hooks have run, and it waits only for those fixtures. */
  isOver: boolean;
  /** Run before the scope ends. */
  endings: Set<() => unknown>;
}

export const attempts = new Map<Task, Attempt>();
export const everOpened = new WeakSet<Task>();

export function open(task: Task, options: { hasContext: boolean }): Attempt {
  // A teardown that throws keeps the next from running, so a test may have waited for a fixture in vain.
  for (const [other, { isOver }] of attempts) if (isOver || other === task) abandon(other);
  const scope = openTest({ ...options, concurrent: task.concurrent });
  const attempt: Attempt = { scope, fixtures: 0, isOver: false, endings: new Set() };
  attempts.set(task, attempt);
  everOpened.add(task);
  return attempt;
}

function end(task: Task, errors: unknown[]): Error | undefined {
  const attempt = attempts.get(task);
  if (!attempt) return undefined;
  attempts.delete(task);
  for (const ending of attempt.endings) ending();
  return endScope(attempt.scope, errors);
}

/** For a test that has failed or been skipped already. */
export const abandon = (task: Task): void => void end(task, [undefined]);

/** Throws the error that must fail the test, if any. */
export function finish(task: Task): void {
  const { result } = task;
  const hasPassed = result?.state === 'pass' && !(result as { pending?: boolean }).pending;
  const error = end(task, hasPassed ? [] : [undefined, ...(result?.errors ?? [])]);
  if (error) throw error;
}
