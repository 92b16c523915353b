// Which runners have been joined. The check on that reads only the stack, so it holds whatever a runner renames.
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileScope, notJoined, runnerInUse, type KnownRunner } from '../../../src/for-adapters.js';
import { moduleLoadList } from '../../node/internals.js';
import { cannotFollow } from './adapter.js';
import { isModule } from './importing.js';
import { reportAtExit } from './spec-files.js';

const joined = new Set<string>();

export function markJoined(name: string): void {
  if (joined.size === 0) reportAtExit();
  joined.add(name);
}

export const hasLoadedNodeTest = (): boolean => moduleLoadList().includes('NativeModule test');

export const isUnderAnotherRunner = (name: string): boolean =>
  hasLoadedNodeTest() || [...joined].some((other) => other !== name);

/** A set-up file that Node loads ahead of a runner's command runs before there is a runner to join. */
function isAheadOfCommand(): boolean {
  const script = process.argv[1] ?? '';
  if (!existsSync(script)) return false;
  const file = realpathSync(script);
  return !isModule(file) && !(file in createRequire(__filename).cache);
}

/** Gives the runner that has called, if any. */
export function requireJoinedRunner(): KnownRunner | undefined {
  const runner = runnerInUse();
  if (!runner || joined.has(runner.name)) return runner;
  // Its own plugin has joined it.
  if (runner.name === 'Vitest' && fileScope().kind === 'file') return runner;
  if (!runner.setUp || runner.sign) throw notJoined(runner);
  if (isAheadOfCommand()) return undefined;
  throw cannotFollow(
    { name: runner.name, version: 'in this process' },
    "it was started in a way that powerseam does not know. Wrap each test's body in isolate(() => …)",
  );
}
