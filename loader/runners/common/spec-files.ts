// For runners that load every spec file into one process before they run any. The files' scopes are all open, and
// take turns.
import { relative, resolve } from 'node:path';
import {
  endScope,
  enterFile,
  fileScope,
  host,
  openFile,
  setHost,
  type Host,
  type Scope,
} from '../../../src/for-adapters.js';
import { ownCopies, type OwnCopies } from './own-copies.js';

export interface FileFailure {
  file: string;
  /** For the runner to report it under. */
  title: string;
  error: Error;
}

const files = new Map<Scope, string>();
let copies: OwnCopies | undefined;

/** Best called before the set-up files load, so that what they import is known to be shared. */
export function followSpecFiles(): OwnCopies {
  if (copies) return copies;
  copies = ownCopies(host() as Required<Host>);
  setHost({ ...(host() as Host), ...copies.additions });
  return copies;
}

/** To be called just before the file loads. */
export function openSpecFile(file: string): Scope {
  const scope = openFile();
  files.set(scope, file);
  followSpecFiles().open(scope, resolve(file));
  return scope;
}

export const hasSpecFiles = (): boolean => files.size > 0;

/** With no scope, what is set up next belongs to every file. */
export function enterSpecFile(scope?: Scope): void {
  const open = scope?.ended ? undefined : scope;
  enterFile(open);
  copies?.enter(open);
}

export function endSpecFiles(): FileFailure[] {
  const failures: FileFailure[] = [];
  for (const [scope, file] of files) {
    enterSpecFile(scope);
    const error = endScope(scope);
    if (error) failures.push({ file, title: `outside the tests of ${relative(process.cwd(), file)}`, error });
  }
  enterSpecFile();
  files.clear();
  return failures;
}

/** What set-up files did outlasts every run, so their mistakes can be reported only as the process ends. */
export function reportAtExit(): void {
  const report = (): void => {
    for (const error of [...endSpecFiles().map((failure) => failure.error), endScope(fileScope())]) {
      if (!error) continue;
      console.error(error);
      process.exitCode ||= 1;
    }
  };
  process.once('exit', report);
  // A runner may set the exit code in a listener of its own, which must not come after ours.
  process.once('beforeExit', () => process.off('exit', report).once('exit', report));
}
