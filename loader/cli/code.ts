// Names and paths, as they are written in the code that the command prints or saves.
import { dirname, relative } from 'node:path';
import { fileKey } from '../../src/paths.js';
import { nearestPackage } from '../project/settings.js';
import { printable } from './terminal.js';

export function quoted(text: string, quote = "'"): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`);
  return `${quote}${printable(escaped)}${quote}`;
}

export const isIdentifier = (name: string): boolean => /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(name);

export function specifierOf(file: string, importer: string): string {
  const path = fileKey(relative(dirname(importer), file));
  return path.startsWith('../') ? path : `./${path}`;
}

export function isModuleForNode(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m.s$/.test(file);
  return nearestPackage(dirname(file))?.type === 'module';
}

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);
