// The changes that `init` means to make. It only ever inserts text, so a file keeps its comments and layout.
import { rmSync, writeFileSync } from 'node:fs';
import { isFile, readText, reasonOf, type TextFile } from '../../files.js';
import { Refusal } from '../../refusal.js';
import { shown } from '../../terminal.js';

interface Insertion {
  at: number;
  text: string;
  /** The length of the text that it takes the place of. */
  replaces: number;
}

export class DraftFile {
  readonly isNew: boolean;
  readonly text: string;
  private readonly encoding: TextFile['encoding'];
  private readonly insertions: Insertion[] = [];

  constructor(readonly path: string) {
    this.isNew = !isFile(path);
    const { text, encoding }: TextFile = this.isNew ? { text: '', encoding: 'utf8' } : readText(path);
    this.text = text;
    this.encoding = encoding;
  }

  /** Line breaks become the file's own. Two scripts may lead to one config, so the same insertion counts once. */
  insert(at: number, lines: string, replaces = 0): void {
    const text = lines.replaceAll('\n', /\r\n?|\n/.exec(this.text)?.[0] ?? '\n');
    if (!this.insertions.some((made) => made.at === at && made.text === text)) {
      this.insertions.push({ at, text, replaces });
    }
  }

  get changed(): string {
    return this.insertions
      .toSorted((a, b) => a.at - b.at)
      .reduceRight((all, { at, text, replaces }) => all.slice(0, at) + text + all.slice(at + replaces), this.text);
  }

  save(): void {
    const current = isFile(this.path) ? readText(this.path).text : '';
    if (current !== this.text) throw new Refusal(`${shown(this.path)} has been edited meanwhile. Run init again.`);
    try {
      writeFileSync(this.path, this.changed, this.encoding);
    } catch (error) {
      throw new Refusal(`Cannot write ${shown(this.path)}: ${reasonOf(error)}. Make the change above by hand.`);
    }
  }

  /** What someone else has written since is left alone. */
  revert(): void {
    if (!isFile(this.path) || readText(this.path).text !== this.changed) return;
    if (this.isNew) rmSync(this.path);
    else writeFileSync(this.path, this.text, this.encoding);
  }
}

export class Draft {
  private readonly files = new Map<string, DraftFile>();

  /** A file that does not exist starts empty. */
  open(path: string): DraftFile {
    const file = this.files.get(path) ?? new DraftFile(path);
    this.files.set(path, file);
    return file;
  }

  get changes(): DraftFile[] {
    return [...this.files.values()].filter((file) => file.changed !== file.text);
  }
}

/** A file that cannot be edited safely. The runner's part adds the lines that the user should write. */
export class Unsafe extends Error {
  constructor(path: string, reason: string) {
    super(`Cannot edit ${shown(path)} safely: ${reason}.`);
  }
}
