// Which files are prepared.
import { dirname, relative } from 'node:path';
import { fileKey, pathWithin } from '../../src/paths.js';
import { loadGlobs } from './lazy.js';
import { nearestPackage, type Settings } from './settings.js';

/** The folder of the built package, which must never be prepared, even where it is linked into a project. */
export const OWN_FOLDER = `${fileKey(__dirname)}/`;

/** The innermost dependency that a file belongs to, under npm's layout or pnpm's. */
export function packageOf(file: string): string | undefined {
  return /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(fileKey(file))?.[1];
}

/** Gives the reason that the settings leave a file out, with the remedy, or `undefined` if they take it in. */
export type Selector = (file: string) => string | undefined;

function matcherOf(globs: string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  // A folder's name stands for all that is in it.
  const patterns = globs
    .map((glob) => fileKey(glob).replace(/^\.\/|\/$/g, ''))
    .flatMap((glob) => (glob[0] === '!' ? [] : [glob, `${glob}/**`]));
  const ignore = globs.filter((glob) => glob[0] === '!').map((glob) => glob.slice(1));
  return loadGlobs()(patterns.length > 0 ? patterns : '**', { dot: true, ignore });
}

export function createSelector({ root, inheritedFrom, include, exclude, packages }: Settings): Selector {
  const isIncluded = matcherOf(include ?? []);
  const isExcluded = matcherOf(exclude);
  return (file) => {
    if (fileKey(file).startsWith(OWN_FOLDER)) return 'it is part of powerseam.';
    // The project itself may lie inside a `node_modules` folder.
    const dependency = packageOf(`/${pathWithin(root, file) ?? file}`);
    if (dependency && !packages.includes(dependency)) {
      return `it is in a package. Add '${dependency}' to the 'packages' setting.`;
    }
    if (!include && exclude.length === 0) return undefined;
    const paths = (inheritedFrom ? [root, inheritedFrom] : [root]).map(
      (start) => pathWithin(start, file) ?? fileKey(relative(start, file)),
    );
    if (paths.some((path) => isExcluded(path)))
      return "it is excluded by the 'exclude' setting. Take it out of that list.";
    if (dependency || !include || paths.some((path) => isIncluded(path))) return undefined;
    const isListedWorkspace = packages.length > 0 && packages.includes(nearestPackage(dirname(file))?.name as string);
    return isListedWorkspace
      ? undefined
      : "it is excluded, since it matches nothing in the 'include' setting. Add it to that list.";
  };
}

export const MAY_CALL_US = /powerseam|importFresh|mockModule|suppressStaticInitializationFor/;

/** A test file that the settings leave out still needs its calls of these rewritten. */
export const needsTestCalls = (file: string, source: string): boolean =>
  !packageOf(file) && !fileKey(file).startsWith(OWN_FOLDER) && MAY_CALL_US.test(source);
