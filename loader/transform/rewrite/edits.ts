import MagicString from 'magic-string';
import { marked } from '../../../src/written-text.js';

interface Wrap {
  start: number;
  end: number;
  open: string;
  close: string;
}

/**
 * Collects changes in any order, and applies them so that text put around nested nodes nests too. Each change is
 * marked, so that a function's text can be given back as it was written.
 */
export class Edits {
  private readonly wraps: Wrap[] = [];
  private readonly text: MagicString;

  constructor(readonly source: string) {
    this.text = new MagicString(source);
  }

  /** Of two wraps around the same range, the earlier is the outer. */
  wrap({ start, end }: { start: number; end: number }, open: string, close = ''): void {
    this.wraps.push({ start, end, open, close });
  }

  /** Inserts ahead of everything that opens at the position. */
  before(position: number, text: string): void {
    this.wrap({ start: position, end: Infinity }, text);
  }

  /** Inserts behind everything that closes at the position. */
  after(position: number, text: string): void {
    this.wrap({ start: -1, end: position }, '', text);
  }

  /** Line breaks in the range are kept, so that every later line stays where it was. */
  replace(start: number, end: number, text: string): void {
    const written = this.source.slice(start, end);
    const lineBreaks = written.replace(/[^\r\n\u2028\u2029]+/g, '');
    this.text.update(start, end, marked(text + lineBreaks, written, this.source[start - 1]));
  }

  apply(): MagicString {
    const outerFirst = this.wraps.sort((a, b) => a.start - b.start || (a.end === b.end ? 0 : b.end - a.end));
    const [opens, closes] = [new Map<number, string>(), new Map<number, string>()];
    for (const { start, end, open, close } of outerFirst) {
      if (open) opens.set(start, (opens.get(start) ?? '') + open);
      if (close) closes.set(end, close + (closes.get(end) ?? ''));
    }
    const mark = (text: string, position: number): string =>
      text.trim() ? marked(text, '', this.source[position - 1]) : text;
    for (const [start, text] of opens) this.text.appendRight(start, mark(text, start));
    for (const [end, text] of closes) this.text.appendLeft(end, mark(text, end));
    return this.text;
  }
}
