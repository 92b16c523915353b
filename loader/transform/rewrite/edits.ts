import MagicString from 'magic-string';

interface Wrap {
  start: number;
  end: number;
  open: string;
  close: string;
}

/** Collects changes in any order, and applies them so that text put around nested nodes nests too. */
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
    const lineBreaks = this.source.slice(start, end).replace(/[^\r\n\u2028\u2029]+/g, '');
    this.text.update(start, end, text + lineBreaks);
  }

  apply(): MagicString {
    const outerFirst = this.wraps.sort((a, b) => a.start - b.start || (a.end === b.end ? 0 : b.end - a.end));
    for (const { start, open } of outerFirst) if (open) this.text.appendRight(start, open);
    for (const { end, close } of outerFirst.reverse()) if (close) this.text.appendLeft(end, close);
    return this.text;
  }
}
