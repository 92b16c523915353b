// What we add to a project's config, and how it reaches Jest's workers.
import { join } from 'node:path';
import { JEST_GLOBAL } from '../../../src/protocol.js';
import type { Options } from '../../project/options.js';

export const OPTIONS_ORIGIN = 'the options of withPowerseam()';

export interface Provided {
  options: Options;
  /** The user's own `runtime` setting. */
  runtime?: string;
}

export interface Joinable {
  runtime?: string;
  /** What Jest 27 calls `runtime`. */
  moduleLoader?: string;
  globals?: Record<string, unknown>;
}

const RUNTIME = join(__dirname, 'jest-runtime.cjs');

/** Options that a config was given earlier win, so that a project can differ from the list that it is in. */
export function withOurRuntime(config: Joinable, options: Options, major: number | undefined): Joinable {
  const setting = major === 27 ? 'moduleLoader' : 'runtime';
  const earlier = config.globals?.[JEST_GLOBAL] as Provided | undefined;
  const own = config[setting] === RUNTIME ? earlier?.runtime : config[setting];
  const provided: Provided = { options: { ...options, ...earlier?.options }, ...(own && { runtime: own }) };
  return { ...config, [setting]: RUNTIME, globals: { ...config.globals, [JEST_GLOBAL]: provided } };
}
