// What we use of Mocha. Its root hooks will not do: they cannot tell files apart while they load, a failing one
// abandons the remaining tests, and a test has been reported by the time that they run.
import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../../../src/report/errors.js';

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
  options: { file?: string[] };
  loadFiles(...args: unknown[]): unknown;
  loadFilesAsync(...args: unknown[]): unknown;
}

export interface MochaClass {
  prototype: MochaInstance;
  Runner: { prototype: Runner };
  Hook: new (title: string) => Runnable;
}

const require = createRequire(__filename);
const LOADER = /^(.*[\\/]lib[\\/])nodejs[\\/]esm-utils(\.c?js)$/;

/** The copy of Mocha that is running, which need not be one that resolves from here, and its module that loads files. */
export function findMocha(): { Mocha: MochaClass; loader: NodeJS.Module } {
  for (const [file, loader] of Object.entries(require.cache)) {
    const [, folder, extension] = LOADER.exec(file) ?? [];
    if (folder && loader) return { Mocha: require(join(folder, `mocha${extension}`)) as MochaClass, loader };
  }
  throw new UsageError(
    'INVALID_CONFIG',
    'powerseam/mocha was loaded, but Mocha 11 or 12 is not running. Update Mocha if it is older, and run: mocha --require powerseam/mocha',
  );
}
