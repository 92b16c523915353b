// The moments at which V8's coverage is handed on: as the process ends, or as a reporter in this process reads it.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { packageOf } from '../../project/selection.js';
import { unknownNode } from '../internals.js';
import { correctCoverage, isForNodesReporter } from './files.js';

const { existsSync, writeSync } = fs;

/** Whether V8 is counting, or may be told to by a file of options. */
export const isCovered = (): boolean =>
  !!process.env.NODE_V8_COVERAGE ||
  /--experimental-(test-coverage|(default-)?config-file)/.test(
    `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`,
  );

/** Node writes its own file after the last of our code has run. Taking the counts first leaves that one with none. */
function handOn(folder: string): void {
  // Node's reporter has taken its counts and removed the folder.
  if (isForNodesReporter(folder) && !existsSync(folder)) return;
  try {
    (createRequire(__filename)('node:v8') as typeof V8).takeCoverage();
    if (existsSync(folder)) correctCoverage(folder);
  } catch (error) {
    writeSync(2, `${String(error)}\n`);
    process.exitCode = 1;
  }
}

function followExit(folder: string): void {
  const { emit, exit, kill } = process;
  let isExiting = false;
  // Not a listener, since those that are added later run the user's code too.
  process.emit = function (this: NodeJS.Process, ...args: Parameters<typeof emit>) {
    if ((args[0] as string) !== 'exit') return emit.apply(this, args);
    isExiting = true;
    try {
      return emit.apply(this, args);
    } finally {
      handOn(folder);
    }
  } as typeof emit;
  process.exit = function (code) {
    if (isExiting) handOn(folder);
    return exit.call(process, code);
  };
  process.kill = function (pid, signal = 'SIGTERM') {
    if (pid === process.pid && signal !== 0 && process.listenerCount(String(signal)) === 0) handOn(folder);
    return kill.call(process, pid, signal);
  };
}

let hasFollowedReporter = false;

/**
 * Node's reporter takes its own process's counts, and at once lists their folder, with nothing public in between.
 * https://github.com/nodejs/node/blob/v24.0.0/lib/internal/test_runner/coverage.js
 */
function followReporter(): void {
  const { readSync } = fs.Dir.prototype;
  const corrected = new WeakSet<fs.Dir>();
  fs.Dir.prototype.readSync = function (this: fs.Dir, ...args) {
    if (isForNodesReporter(String(this.path)) && !corrected.has(this)) {
      corrected.add(this);
      hasFollowedReporter = true;
      correctCoverage(String(this.path));
    }
    return readSync.apply(this, args);
  };
}

/** To be called once Node's reporter may have begun. It has made its report when it has put the variable back. */
export function checkReporterAtExit(): void {
  const folder = process.env.NODE_V8_COVERAGE;
  // A test file's own process hands its counts on as it exits.
  if (!folder || !isForNodesReporter(folder) || !isMainThread || process.env.NODE_TEST_CONTEXT) return;
  process.once('exit', () => {
    if (hasFollowedReporter || process.env.NODE_V8_COVERAGE === folder) return;
    const error = unknownNode('its reporter read the coverage without fs.Dir, so the figures above are not true');
    writeSync(2, `${String(error)}\n`);
    process.exitCode = 1;
  });
}

/**
 * A worker thread that ends puts its own counts right, but one that is still running at the end writes them when
 * nobody can. So a worker's files stay as they are until one names powerseam, unless it is a runner's worker.
 */
export function waitsForPowerseam(): boolean {
  const folder = process.env.NODE_V8_COVERAGE;
  return !isMainThread && !!folder && (isForNodesReporter(folder) || !packageOf(process.argv[1] ?? ''));
}

export function keepCoverageTrue(): void {
  const folder = process.env.NODE_V8_COVERAGE;
  if (folder) followExit(folder);
  if (isMainThread) followReporter();
}
