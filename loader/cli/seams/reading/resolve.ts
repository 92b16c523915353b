// Finds what an import names, without the project's runner.
import { realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { findSource, needsCompiling } from '../../../project/resolve.js';
import { packageOf } from '../../../project/selection.js';
import { nearestPackage } from '../../../project/settings.js';
import { tsconfigFor } from '../../../project/tsconfig.js';
import { foldersUpFrom, isFolder } from '../../files.js';

export type Resolution =
  | { kind: 'file'; path: string }
  | { kind: 'built-in' | 'package' | 'not installed' | 'no such file' }
  /** An alias or a virtual module, which only the project's own tools can find. */
  | { kind: 'unknown' };

const PACKAGE_NAME = /^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/;

function byNode(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

function fileAt(path: string, importer: string): string | undefined {
  return findSource(path, needsCompiling(importer)) ?? byNode(path, importer);
}

/** Where bundlers and Jest's `modulePaths` are usually told to look for `@/db` or `models/user`. */
function conventionalPaths(specifier: string, importer: string): string[] {
  const root = nearestPackage(dirname(importer))?.folder;
  const path = specifier.replace(/^[@~]\//, '');
  return root ? [join(root, 'src', path), join(root, path)] : [];
}

export function resolveImport(given: string, importer: string): Resolution {
  if (isBuiltin(given) || given.startsWith('node:')) return { kind: 'built-in' };
  const specifier = given.replace(/\?.*/, '');
  const file = (path: string): Resolution => ({ kind: 'file', path: realpathSync(path) });
  const firstOf = (paths: string[]): string | undefined =>
    paths.map((path) => fileAt(resolve(path), importer)).find(Boolean);

  if (/^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier)) {
    const path = resolve(dirname(importer), specifier);
    const found = firstOf(/(^|[\\/])\.{0,2}$/.test(specifier) ? [join(path, 'index'), path] : [path]);
    return found ? file(found) : { kind: 'no such file' };
  }
  const aliased = firstOf(tsconfigFor(importer).aliases(specifier));
  if (aliased && !aliased.endsWith('.d.ts') && !packageOf(aliased)) return file(aliased);

  const resolved = byNode(specifier, importer);
  const name = PACKAGE_NAME.exec(specifier)?.[0];
  if (resolved && !name && !packageOf(resolved)) return file(resolved);
  // `require` cannot resolve a package that is only for `import`.
  const isInstalled =
    name && foldersUpFrom(dirname(importer)).some((each) => isFolder(join(each, 'node_modules', name)));
  if (resolved || isInstalled) return { kind: 'package' };

  const guessed = specifier.includes('/') ? firstOf(conventionalPaths(specifier, importer)) : undefined;
  if (guessed) return file(guessed);
  return { kind: name ? 'not installed' : 'unknown' };
}
