// What `init` needs to know of a test runner, and the parts that several runners have in common.
import { join } from 'node:path';
import { isModuleForNode } from '../../code.js';
import type { Draft } from '../editing/draft.js';
import { mentions, type Launch } from '../project/launch.js';
import type { Flags } from '../project/shell.js';
import type { PlanTrial } from '../proof/prove.js';

export interface Runner {
  name: string;
  /** Absent for one that is part of Node. */
  package?: { name: string; oldest: string };
  /** What a script calls it. */
  programs: string[];
  /** The flags that bear on how tests load. The throwaway test is run with these, and with no other of the script's. */
  flags: Flags;
  /** Adds nothing if the line is there. Throws `Unsafe` where it cannot be added. */
  setUp(launch: Launch, draft: Draft, major: number): void;
  /** What to tell the user then. */
  byHand: string[];
  trial: PlanTrial;
}

export const REGISTER = 'powerseam/register';

/** `--import powerseam/register` in `NODE_OPTIONS` counts too. */
export const isInScript = (launch: Launch): boolean => mentions(launch, /(^|[\s=/])powerseam\/(register|mocha|jest)\b/);

export const LOADED_BY_NODE = { isModule: isModuleForNode, wantsExtension: isModuleForNode };

/** For a runner that runs any file that it is given. It is in TypeScript if the project's tests seem to be. */
export function testFileIn(launch: Launch, name: string, configText = ''): string {
  const typeScript = /\.[cm]?ts\b|\bts-(node|mocha)\b|\btsx\b|["']ts["']/;
  return join(
    launch.folder,
    `${name}.test.${mentions(launch, typeScript) || typeScript.test(configText) ? 'ts' : 'js'}`,
  );
}
