// Files that are in the project only for as long as the proof takes.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { foldersUpFrom, reasonOf } from '../../files.js';
import { Refusal } from '../../refusal.js';
import { shown } from '../../terminal.js';

/** Its input ends when this process does, even by a signal that cannot be caught. */
const SWEEPER = `const fs = require('node:fs');
for (const line of fs.readFileSync(0, 'utf8').split('\\n'))
  if (line) fs.rmSync(JSON.parse(line), { recursive: true, force: true });`;

export class Throwaways {
  /** No file of the user's has this in its name. */
  readonly name = `powerseam-check-${randomBytes(4).toString('hex')}`;
  private readonly made: string[] = [];
  private readonly sweeper = spawn(process.execPath, ['-e', SWEEPER], {
    detached: true,
    windowsHide: true,
    env: { ...process.env, NODE_OPTIONS: undefined },
    stdio: ['pipe', 'ignore', 'ignore'],
  });

  constructor() {
    process.once('exit', this.remove);
  }

  /** An empty file outside the project, for a runner to report in. */
  report(label: string): string {
    const path = join(tmpdir(), this.name, label);
    this.write(path, '');
    return path;
  }

  write(path: string, text: string): void {
    const outermost = foldersUpFrom(path).findLast((each) => !existsSync(each));
    if (!outermost) return;
    this.made.push(outermost);
    this.sweeper.stdin.write(`${JSON.stringify(outermost)}\n`);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      throw new Refusal(`Cannot write a throwaway test in ${shown(dirname(outermost))}: ${reasonOf(error)}.`);
    }
  }

  readonly remove = (): void => {
    process.off('exit', this.remove);
    for (const path of this.made) if (existsSync(path)) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    // Left to finish, it could remove a folder that has been made anew.
    this.sweeper.kill();
  };
}
