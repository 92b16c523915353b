// Finds a block in the code that the tests run.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../package/commands.js';
import { filesUnder } from './pages.js';

const FOLDERS = ['fixtures', 'examples', 'src', 'loader', 'test', 'scripts', 'bench'];

export const trimLines = (text: string) => text.trim().replace(/[ \t\r]*\n[ \t]*/g, '\n');

const sources = FOLDERS.map((folder) => join(root, folder))
  .filter(existsSync)
  .flatMap((folder) => filesUnder(folder).map((file) => join(folder, file)))
  .filter((file) => /\.([cm]?[jt]sx?|json|vue)$/.test(file))
  .map((file) => `\n${trimLines(readFileSync(file, 'utf8'))}\n`);

export const isQuotation = (text: string) => sources.some((source) => source.includes(`\n${trimLines(text)}\n`));
