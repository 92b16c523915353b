// Finds files as TypeScript would: `./x.js` may name `./x.ts`, an extension may be left out, and `paths` apply.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pathWithin } from '../../src/paths.js';
import { packageOf } from './selection.js';
import { readText } from './text.js';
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

/** Where tsc would have taken a file from, had it built this one. */
function sourceOfOutput(path: string): string | undefined {
  const { folder, compilerOptions } = tsconfigFor(path);
  const { outDir, rootDir } = compilerOptions;
  const inner = folder && outDir && pathWithin(resolve(folder, outDir), path);
  if (!inner) return undefined;
  const roots = rootDir === undefined ? ['.', 'src'] : [rootDir];
  return roots.map((root) => findSource(resolve(folder, root, inner), true)).find(Boolean);
}

/** A package's `imports` or `exports` may name `./x.js` where only `./x.ts` exists. Takes the error of Node's resolver. */
export function sourceBehind(error: unknown): string | undefined {
  const { url, code, message } = error as { url?: string | URL; code?: string; message: string };
  const named = code === 'MODULE_NOT_FOUND' ? /^Cannot find module '(.+)'/.exec(message)?.[1] : undefined;
  const missing = String(url).startsWith('file:') ? fileURLToPath(url as string) : named;
  if (!missing || !isAbsolute(missing)) return undefined;
  const found = findSource(missing, true) ?? (packageOf(missing) ? undefined : sourceOfOutput(missing));
  return found && needsCompiling(found) ? realpathSync(found) : undefined;
}

/** The real file, or the built-in module, that a specifier would give `require`. `undefined` if there is none. */
export function findFile(specifier: string, importer: string): string | undefined {
  if (Module.isBuiltin(specifier)) return specifier;
  const source = resolveSource(specifier, importer);
  try {
    return source ? realpathSync(source) : createRequire(importer).resolve(specifier);
  } catch (error) {
    return sourceBehind(error);
  }
}

/** The text of a dependency's package.json, whatever its `exports` allow. */
export function installedPackage(specifier: string, importer: string): string | undefined {
  const manifest = manifestOf(/^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '', importer);
  return manifest && readText(manifest);
}

export const manifestOf = (name: string, importer: string): string | undefined =>
  createRequire(importer)
    .resolve.paths(`${name}/`)
    ?.map((folder) => join(folder, name, 'package.json'))
    .find(isFile);
