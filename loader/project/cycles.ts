// A fresh copy of a module that has not been loaded yet takes its import cycle with it. Otherwise the cycle's other
// modules would load the shared copy, with nothing suppressed.
import { extname } from 'node:path';
import { fileKey } from '../../src/paths.js';
import { loadEsbuild } from './lazy.js';
import { needsCompiling } from './resolve.js';
import { packageOf } from './selection.js';
import { readText } from './text.js';
import { tsconfigFor } from './tsconfig.js';

export const SPECIFIERS = /(\b(?:from|import|require\s*\()\s*)(["'])([^"'\n]+)\2/g;
/** The query of such a copy. That of another module in its cycle goes on to name the copy's file. */
const FIRST_COPY = /\b(powerseam-fresh=\d+-first)(?:-([0-9a-f]+))?/;

/** Asks for each specifier to be resolved from its importer. */
type Search<Result> = Generator<[specifier: string, importer: string], Result, string | undefined>;

/** A compiler drops the imports that name only types. */
function withoutTypes(file: string): string {
  if (!needsCompiling(file)) return readText(file);
  const { compilerOptions } = tsconfigFor(file);
  const loader = extname(file).endsWith('x') ? 'tsx' : 'ts';
  return loadEsbuild().transformSync(readText(file), { loader, tsconfigRaw: JSON.stringify({ compilerOptions }) }).code;
}

function* leadingBack(root: string, textOf: (file: string) => string, among?: Set<string>): Search<Set<string>> {
  const importers = new Map<string, string[]>([[root, []]]);
  for (const file of importers.keys()) {
    for (const [, , , specifier = ''] of textOf(file).matchAll(SPECIFIERS)) {
      const found = fileKey((yield [specifier, file]) ?? '');
      const isOurs = /\.([cm]?[jt]sx?|vue|svelte)$/.test(found) && packageOf(found) === packageOf(root);
      if (isOurs && (among?.has(found) ?? true)) importers.set(found, [...(importers.get(found) ?? []), file]);
    }
  }
  const members = new Set(importers.get(root));
  for (const member of members) importers.get(member)?.forEach((importer) => members.add(importer));
  return members;
}

/** What cannot be read or compiled imports nothing here, and fails in the host's own words. */
const orNothing = (read: (file: string) => string) => (file: string) => {
  try {
    return read(file);
  } catch {
    return '';
  }
};

/** The files that `root` imports and that import it, at any remove. Only those that seem to are compiled. */
export function* searchCycle(root: string): Search<Set<string>> {
  const likely = yield* leadingBack(fileKey(root), orNothing(readText));
  return likely.size > 0 ? yield* leadingBack(fileKey(root), orNothing(withoutTypes), likely) : likely;
}

export function cycleOf(
  root: string,
  resolve: (specifier: string, importer: string) => string | undefined,
): Set<string> {
  const search = searchCycle(root);
  let step = search.next();
  while (!step.done) step = search.next(resolve(...step.value));
  return step.value;
}

/** For a module that belongs to such a copy: the copy's file, and the query to give each module of its cycle. */
export function firstCopyOf(id: string): { root: string; queryFor(file: string): string } | undefined {
  const [, query, encoded] = FIRST_COPY.exec(id) ?? [];
  if (!query) return undefined;
  const root = encoded ? Buffer.from(encoded, 'hex').toString() : fileKey(id).replace(/\?.*/, '');
  const queryFor = (file: string): string =>
    fileKey(file) === root ? query : `${query}-${Buffer.from(root).toString('hex')}`;
  return { root, queryFor };
}
