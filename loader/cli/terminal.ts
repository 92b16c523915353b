// What the command knows of the terminal: colour, width and questions.
import { relative } from 'node:path';
import { createInterface } from 'node:readline';
import { styleText } from 'node:util';
import { fileKey } from '../../src/paths.js';

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return !['0', 'false'].includes(FORCE_COLOR);
  return !!stream.isTTY && TERM !== 'dumb';
}

// Node's own test of the stream differs from version to version.
const UNCHECKED = { validateStream: false };

export const paint = (style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string =>
  hasColour(stream) ? styleText(style, text, UNCHECKED) : text;

export const print = (...lines: string[]): void => void process.stdout.write(`${lines.join('\n')}\n`);

export const width = (): number => process.stdout.columns || Number(process.env.COLUMNS) || 80;

/** A path as the user would type it. */
export const shown = (path: string): string => fileKey(relative(process.cwd(), path)) || '.';

/** A name or a line from a file may hold escape codes, which a terminal would obey. */
export const printable = (text: string): string =>
  text.replace(/(?!\t)[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, (char) => {
    return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });

export const canAsk = (): boolean => !!process.stdin.isTTY && !!process.stdout.isTTY;

/** Ctrl+C and Ctrl+D count as no. */
export function confirm(question: string): Promise<boolean> {
  const reader = createInterface({ input: process.stdin, output: process.stdout });
  return new Promise((resolve) => {
    reader.once('close', () => resolve(false));
    reader.question(`${question} ${paint('dim', '(Y/n)')} `, (answer) => {
      resolve(/^(y|yes|)$/i.test(answer.trim()));
      reader.close();
    });
  });
}
