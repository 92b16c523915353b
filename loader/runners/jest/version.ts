// Finds the Jest that is reading a config, which in a monorepo need not be the one nearest to us.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../../../src/report/errors.js';

const OLDEST = 27;
const IN_JEST_CONFIG = /[\\/]node_modules[\\/]jest-config[\\/]build[\\/]index\.js$/;

export interface RunningJest {
  /** Reaches the packages that it is made of. */
  require: NodeJS.Require;
  major: number;
}

/** A tool such as CRACO builds the config before it loads Jest, and will then load the project's. */
function locate(): [NodeJS.Require, manifest: string] {
  const reader = Object.keys(createRequire(__filename).cache).find((file) => IN_JEST_CONFIG.test(file));
  if (reader) return [createRequire(reader), '../package.json'];
  return [createRequire(join(process.cwd(), 'package.json')), 'jest/package.json'];
}

/** Throws if it is too old. */
export function runningJest(): RunningJest | undefined {
  const [require, manifest] = locate();
  let version: string;
  try {
    ({ version } = require(manifest) as { version: string });
  } catch {
    return undefined;
  }
  const [major, minor] = version.split('.').map(Number) as [number, number];
  if (major >= OLDEST) return { require, major };
  throw new UsageError(
    'NOT_INSTALLED',
    `powerseam needs Jest ${OLDEST} or later; found ${major}.${minor}. Upgrade Jest, or take powerseam out of its config.`,
  );
}
