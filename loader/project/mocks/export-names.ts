// The names that a module exports, as far as its text shows. A mock lists them for code that copies all of its keys.
import Module, { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { loadEsbuild, loadLexer } from '../lazy.js';
import { findFile, needsCompiling } from '../resolve.js';
import { readText } from '../text.js';
import { readLinks } from './links.js';

function namesIn(file: string, seen: Set<string>): string[] {
  if (Module.isBuiltin(file)) return Object.keys(createRequire(__filename)(file) as object);
  if (!isAbsolute(file) || file.endsWith('.node') || seen.has(file)) return [];
  seen.add(file);
  const text = readText(file);
  if (file.endsWith('.json')) return Object.keys(Object(JSON.parse(text)) as object);
  const code = needsCompiling(file)
    ? loadEsbuild().transformSync(text, { loader: file.endsWith('x') ? 'tsx' : 'ts', target: 'es2022' }).code
    : text;
  const { links, exports } = /\bexport[\s{*]/.test(code) ? readLinks(code) : { links: [], exports: [] };
  const reexports = links.filter((link) => link.takesAll).map((link) => link.specifier);
  const found = exports.length + reexports.length > 0 ? { exports, reexports } : loadLexer().parse(code);
  return [...found.exports, ...found.reexports.flatMap((specifier) => exportNamesOf(findFile(specifier, file), seen))];
}

/** Takes a path or the name of a built-in module. Runs none of the file. */
export function exportNamesOf(file: string | undefined, seen = new Set<string>()): string[] {
  try {
    return file === undefined ? [] : namesIn(file, seen);
  } catch {
    // A module is often mocked because it cannot be read. Its mock has a member of any name all the same.
    return [];
  }
}
