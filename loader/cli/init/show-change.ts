import { structuredPatch } from 'diff';
import { withoutMark } from '../files.js';
import { paint, printable, shown } from '../terminal.js';
import type { DraftFile } from './editing/draft.js';

const STYLES = { '+': 'green', '-': 'red', ' ': 'dim' } as const;
const plain = (text: string): string =>
  withoutMark(text)
    .replace(/\r\n?/g, '\n')
    .replace(/(?<=[^\n])$/, '\n');

export function showChange({ path, isNew, text, changed }: DraftFile): string[] {
  const { hunks } = structuredPatch('', '', plain(text), plain(changed), '', '', { context: 2 });
  const lines = hunks.flatMap((hunk, index) => [
    ...(index > 0 ? [paint('dim', '  …')] : []),
    ...hunk.lines.map((line) =>
      paint(STYLES[line[0] as keyof typeof STYLES], `${line[0]} ${printable(line.slice(1))}`.trimEnd()),
    ),
  ]);
  return ['', `${paint('bold', shown(path))}${isNew ? ' (new)' : ''}`, ...lines];
}
