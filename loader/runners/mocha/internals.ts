// What we use of Mocha. Its root hooks will not do: they cannot tell files apart while they load, a failing one
// abandons the remaining tests, and a test has been reported by the time that they run.
// https://github.com/mochajs/mocha/blob/v11.7.0/lib/runner.js
// https://github.com/mochajs/mocha/blob/v11.7.0/lib/mocha.js
import type { EventEmitter } from 'node:events';
import { expectMembers, type Release } from '../common/adapter.js';

export interface Runnable {
  title: string;
  file?: string;
  parent: Suite;
  ctx: unknown;
}

export interface Test extends Runnable {
  state?: string;
  retries(): number;
  currentRetry(count?: number): number;
  clone(): Test;
}

export interface Suite extends EventEmitter {
  root: boolean;
  file?: string;
  parent: Suite;
  ctx: unknown;
  tests: Test[];
  suites: Suite[];
  getHooks(name: string): Runnable[];
}

type Done = (error?: unknown, suite?: Suite) => void;

export interface Runner extends EventEmitter {
  suite: Suite;
  test: Test;
  run(...args: unknown[]): unknown;
  runTests(suite: Suite, done: unknown): void;
  hook(name: string, done: Done): void;
  hookDown(name: string, done: Done): void;
  hookUp(name: string, done: Done): void;
  fail(runnable: Runnable, error: unknown, evenIfPending?: boolean): void;
}

export interface MochaInstance {
  suite: Suite;
  files: string[];
  options: { file?: string[]; delay?: boolean };
  loadFiles(...args: unknown[]): unknown;
  loadFilesAsync(...args: unknown[]): unknown;
}

export interface MochaClass {
  prototype: MochaInstance;
  Runner: { prototype: Runner };
  Suite: { prototype: Suite };
  Test: { prototype: Test };
  Hook: new (title: string) => Runnable;
}

export function expectMocha(Mocha: MochaClass, release: Release): void {
  expectMembers(release, 'Mocha', Mocha, ['Runner', 'Suite', 'Test', 'Hook']);
  expectMembers(release, 'Mocha', Mocha.prototype, ['loadFiles', 'loadFilesAsync']);
  expectMembers(release, 'Runner', Mocha.Runner.prototype, ['run', 'runTests', 'hook', 'hookDown', 'hookUp', 'fail']);
  expectMembers(release, 'Suite', Mocha.Suite.prototype, ['getHooks']);
  expectMembers(release, 'Test', Mocha.Test.prototype, ['clone', 'retries', 'currentRetry']);
}
