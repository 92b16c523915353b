import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { UsageError } from '../../src/report/errors.js';
import type { Options } from './options.js';

/** Plain data, so that it can be sent to a worker. */
export interface Settings {
  root: string;
  /** The folder further up whose settings apply, for a package that has none of its own. Globs start from either. */
  inheritedFrom?: string;
  include: string[] | undefined;
  exclude: string[];
  packages: string[];
  strictStubs: boolean;
  /** `undefined` for the default folder. */
  cache: string | false | undefined;
}

const isTextList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && item);
const isPackageList = (value: unknown): boolean =>
  isTextList(value) && (value as string[]).every((name) => /^(@[\w.~-]+\/)?[\w.~-]+$/.test(name));

const CHECKS: Record<string, [wanted: string, test: (value: unknown) => boolean]> = {
  include: ['a list of globs, such as ["src/**"]', isTextList],
  exclude: ['a list of globs, such as ["src/generated/**"]', isTextList],
  packages: ['a list of package names, such as ["pg"]', isPackageList],
  strictStubs: ['true or false', (value) => typeof value === 'boolean'],
  cache: ['false, or the path of a folder', (value) => value === false || (typeof value === 'string' && value !== '')],
};

const invalid = (message: string): UsageError => new UsageError('INVALID_CONFIG', message);

export function checkSettings(given: unknown, origin: string): Options {
  if (given === undefined) return {};
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw invalid(`powerseam's settings in ${origin} must be an object, not ${JSON.stringify(given)}.`);
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const check = Object.hasOwn(CHECKS, name) ? CHECKS[name] : undefined;
    if (!check) {
      const names = Object.keys(CHECKS);
      const near = names.find((known) => distance(name.toLowerCase(), known.toLowerCase()) <= known.length / 2 - 1);
      const advice = near ? `Did you mean '${near}'?` : `The settings are ${names.join(', ')}.`;
      throw invalid(`powerseam has no setting '${name}', which is given in ${origin}. ${advice}`);
    }
    if (!check[1](value))
      throw invalid(`The setting '${name}' in ${origin} must be ${check[0]}, not ${JSON.stringify(value)}.`);
  }
  return Object.fromEntries(entries);
}

export interface PackageJson {
  folder: string;
  name?: unknown;
  type?: unknown;
  powerseam?: unknown;
}

const packagesByFolder = new Map<string, PackageJson | undefined>();

function readPackage(folder: string): PackageJson {
  const file = join(folder, 'package.json');
  try {
    return { ...(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as object), folder };
  } catch (error) {
    throw invalid(`powerseam cannot read ${file}: ${(error as Error).message}. It must be JSON, in UTF-8.`);
  }
}

export function nearestPackage(folder: string): PackageJson | undefined {
  if (!packagesByFolder.has(folder)) {
    const parent = dirname(folder);
    const own = existsSync(join(folder, 'package.json')) ? readPackage(folder) : undefined;
    packagesByFolder.set(folder, own ?? (parent === folder ? undefined : nearestPackage(parent)));
  }
  return packagesByFolder.get(folder);
}

/** The nearest package that has settings, within the repository. */
function withSettings(found: PackageJson | undefined): PackageJson | undefined {
  if (!found || found.powerseam !== undefined) return found;
  for (let folder = found.folder; !isOutermost(folder);) {
    folder = dirname(folder);
    const file = join(folder, 'package.json');
    // A stray file further up is no reason to stop a run, unless it speaks to us.
    const above = existsSync(file) && readFileSync(file, 'utf8').includes('"powerseam"') && readPackage(folder);
    if (above && above.powerseam !== undefined) return above;
  }
  return undefined;
}

const isOutermost = (folder: string): boolean =>
  dirname(folder) === folder || basename(folder) === 'node_modules' || existsSync(join(folder, '.git'));

/** `options` win over `package.json`. `origin` says where they were given. */
export function loadSettings(folder: string, options?: unknown, origin = 'the options'): Settings {
  // Hosts name modules by their real paths.
  const start = realpathSync(folder);
  packagesByFolder.clear();
  const found = nearestPackage(start);
  const root = found?.folder ?? start;
  const { folder: home = root, powerseam } = withSettings(found) ?? {};
  const stored = checkSettings(powerseam, `"powerseam" in ${join(home, 'package.json')}`);
  const given = checkSettings(options, origin);
  const { include, exclude = [], packages = [], strictStubs = false, cache } = { ...stored, ...given };
  const inheritedFrom = home === root ? undefined : home;
  const cacheFolder = cache && resolve(given.cache ? root : home, cache);
  return { root, inheritedFrom, include, exclude, packages, strictStubs, cache: cacheFolder };
}
