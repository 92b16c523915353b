// Finds files as TypeScript would: `./x.js` may name `./x.ts`, an extension may be left out, and `paths` apply.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { packageOf } from './selection.js';
import { tsconfigFor } from './tsconfig.js';

const { realpathSync, statSync } = fs;

export const needsCompiling = (file: string): boolean => /\.([cm]?ts|[jt]sx)$/.test(file);

export const isPath = (specifier: string): boolean => /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);

const SOURCES_OF: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.json'];

function isFile(path: string): boolean {
  try {
    return !!statSync(path, { throwIfNoEntry: false })?.isFile();
  } catch {
    return false;
  }
}

export function findSource(path: string, prefersSource: boolean): string | undefined {
  const [, stem = path, extension = ''] = /^(.*)(\.[cm]?jsx?)$/.exec(path) ?? [];
  const sources = (SOURCES_OF[extension] ?? []).map((source) => stem + source);
  const exact = prefersSource ? [...sources, path] : [path, ...sources];
  const extensions = prefersSource ? EXTENSIONS : ['.js', '.json', ...EXTENSIONS];
  const found = exact.find(isFile) ?? extensions.map((added) => path + added).find(isFile);
  if (found || isFile(resolve(path, 'package.json'))) return found;
  return extensions.map((added) => resolve(path, `index${added}`)).find(isFile);
}

/** `undefined` leaves the specifier to Node, as all JavaScript that names JavaScript is left. */
export function resolveSource(specifier: string, importer: string): string | undefined {
  const isCompiled = needsCompiling(importer);
  if (!isCompiled && packageOf(importer)) return undefined;
  if (isPath(specifier)) {
    const path = resolve(dirname(importer), specifier);
    const found = findSource(/(^|[\\/])\.{0,2}$/.test(specifier) ? resolve(path, 'index') : path, isCompiled);
    return found && (isCompiled || needsCompiling(found)) ? found : undefined;
  }
  if (!isCompiled || /^\w+:/.test(specifier)) return undefined;
  for (const alias of tsconfigFor(importer).aliases(specifier)) {
    const found = findSource(resolve(alias), true);
    if (found && !found.endsWith('.d.ts')) return found;
  }
  return undefined;
}

/** The real file, or the built-in module, that a specifier would give `require`. `undefined` if there is none. */
export function findFile(specifier: string, importer: string): string | undefined {
  if (Module.isBuiltin(specifier)) return specifier;
  const source = resolveSource(specifier, importer);
  try {
    return source ? realpathSync(source) : createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}
