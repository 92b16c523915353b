// Whether an import means a module that is mocked. Each side is turned into keys, and one key in common is a match.
import Module from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileKey } from '../../../src/paths.js';
import { findFile, isPath, resolveSource } from '../../project/resolve.js';

/** `fs` and `node:fs` are one module. */
export const nameKey = (name: string): string =>
  Module.isBuiltin(name) && !name.startsWith('node:') ? `node:${name}` : name;

/**
 * A package is known by its name as well as its file, since `import` and `require` may be given different files. A path
 * with no file is an add-on that was not built, which `require` may name without its extension.
 */
export function keysOf(specifier: string, importer: string): string[] {
  if (Module.isBuiltin(specifier)) return [nameKey(specifier)];
  const named = specifier.startsWith('file:') ? fileKey(specifier) : specifier;
  const file = findFile(named, importer);
  if (isPath(named)) return [fileKey(file ?? resolve(dirname(importer), named).replace(/\.node$/, ''))];
  if (!file) return [named];
  const isAlias = named.startsWith('#') || resolveSource(named, importer) !== undefined;
  return isAlias ? [fileKey(file)] : [named, fileKey(file)];
}

/** The newest of the mocks that has one of the keys. */
export const mockWith = <Mock extends { keys: string[] }>(mocks: Mock[], keys: string[]): Mock | undefined =>
  mocks.findLast((mock) => mock.keys.some((key) => keys.includes(key)));
