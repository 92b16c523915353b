// Vite refuses a module that imports what it cannot resolve, but `mockModule` serves a name that is not installed, and an
// add-on that is not built.
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileKey } from '../../../../src/paths.js';
import { isPath } from '../../../project/resolve.js';
import { mockedBy } from '../../../transform/hoisted-mocks.js';
import { withoutQuery } from './rewriter.js';

const UNBUILT = 'unbuilt-add-on/';
const CALL = /\bmockModule\b\)?\s*\(\s*(['"`])(.+?)\1/g;

/** Kept for the whole process, since a browser's server has a plugin of its own. */
const mocked = new Set<string>();
const missing = new Set<string>();

export const isMissing = (id: string): boolean => missing.has(id);

/** A path becomes a name, or Vite would take it for a file. */
const idOf = (specifier: string, importer: string): string =>
  isPath(specifier) ? UNBUILT + hash('sha1', fileKey(resolve(dirname(withoutQuery(importer)), specifier))) : specifier;

/** Takes a module's text, as it was written or as it was rewritten. */
export function noteMocks(code: string, id: string): void {
  if (!code.includes('mockModule')) return;
  const specifiers = [...Array.from(code.matchAll(CALL), (match) => match[2] as string), ...mockedBy(code)];
  for (const specifier of specifiers)
    if (!isPath(specifier) || specifier.endsWith('.node')) mocked.add(idOf(specifier, id));
}

/** To be asked when no plugin has resolved the specifier. */
export function resolveMissing(specifier: string, importer: string | undefined): string | undefined {
  const file = withoutQuery(importer ?? '');
  // A file's imports are resolved before we are given its text.
  if (/\.[cm]?[jt]sx?$/.test(file) && existsSync(file)) noteMocks(readFileSync(file, 'utf8'), file);
  const id = idOf(specifier, file);
  if (!mocked.has(id)) return undefined;
  missing.add(id);
  return id;
}
