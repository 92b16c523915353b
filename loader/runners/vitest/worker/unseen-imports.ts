// What Node has linked for Vitest before our hooks were there: the dependencies of a set-up file, and theirs.
import { pathToFileURL } from 'node:url';
import { fileKey } from '../../../../src/paths.js';
import { resolveByHooks } from '../../../node/ask-hooks.js';
import { keysOf } from '../../../node/mocks/keys.js';
import { readLinks } from '../../../project/mocks/links.js';
import { isPath } from '../../../project/resolve.js';
import { packageOf } from '../../../project/selection.js';
import { readText } from '../../../project/text.js';

/** A package may give `import` another file than it gives `require`. */
function fileForImport(specifier: string, importer: string): string[] {
  try {
    return [fileKey(resolveByHooks(specifier, pathToFileURL(importer).href))];
  } catch {
    return [];
  }
}

function specifiersIn(file: string): string[] {
  try {
    return /\.m?js$/.test(file) ? readLinks(readText(file)).links.map(({ specifier }) => specifier) : [];
  } catch {
    // Vitest also lists a dependency that it was asked for and did not find.
    return [];
  }
}

/** For each key of a module, a dependency that has imported it. */
export function importersBehind(loaded: string[], isTooling: (file: string) => boolean): Map<string, string> {
  const importers = new Map<string, string>();
  const files = new Set(loaded);
  for (const file of files) {
    if (!packageOf(file) || isTooling(file)) continue;
    for (const specifier of specifiersIn(file)) {
      for (const key of [...keysOf(specifier, file), ...(isPath(specifier) ? [] : fileForImport(specifier, file))]) {
        importers.set(key, file);
        files.add(key);
      }
    }
  }
  return importers;
}
