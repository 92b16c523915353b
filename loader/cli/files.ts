// The one place where the command reads the user's files.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Refusal } from './refusal.js';
import { shown } from './terminal.js';

export interface TextFile {
  /** With its byte-order mark and line ends, if it has them. */
  text: string;
  /** Gives the same bytes back, whichever code page the file is in. */
  encoding: 'utf8' | 'latin1';
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
};

export const reasonOf = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;

export function readText(path: string): TextFile {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new Refusal(`Cannot read ${shown(path)}: ${reasonOf(error)}.`);
  }
  // The ASCII that code starts with has a zero in every other byte of UTF-16.
  if (bytes.subarray(0, 8).includes(0)) {
    throw new Refusal(`Cannot read ${shown(path)}: it is in UTF-16, or is not text. Save it as UTF-8.`);
  }
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(encoding), encoding };
}

export const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => kindOf(path) === 'file';
export const isFolder = (path: string): boolean => kindOf(path) === 'folder';

/** A folder, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export const findIn = (folder: string, names: string[]): string | undefined =>
  names.map((name) => join(folder, name)).find(isFile);

export const findUp = (folder: string, names: string[]): string | undefined =>
  foldersUpFrom(folder)
    .map((each) => findIn(each, names))
    .find(Boolean);
