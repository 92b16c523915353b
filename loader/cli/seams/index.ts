// `powerseam seams FILE`. It reads the file and those that it imports, and runs none of them.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { findSource } from '../../project/resolve.js';
import { isFile, isFolder } from '../files.js';
import { Refusal } from '../refusal.js';
import { print, printable, shown, width } from '../terminal.js';
import { findCalls, findConstructions } from './findings/dependencies.js';
import { findLoading } from './findings/loading.js';
import { findMembers } from './findings/members.js';
import { findNested } from './findings/nested.js';
import { findVariables } from './findings/variables.js';
import { isScript, readSource, whyUnprepared } from './reading/source.js';
import { render } from './render.js';
import { KINDS, type Report } from './report.js';
import { Subject } from './subject.js';
import { testFileFor } from './test-file.js';

export interface SeamsOptions {
  json?: boolean;
  from?: string;
}

function locate(given: string): string {
  const path = resolve(given);
  if (!isFile(path)) {
    const near = findSource(path, true);
    const problem = isFolder(path) ? `${given} is a folder, and seams takes one file.` : `There is no file ${given}.`;
    throw new Refusal(printable(near ? `${problem} Did you mean ${shown(near)}?` : problem));
  }
  if (!isScript(path))
    throw new Refusal(`${printable(given)} is not JavaScript, TypeScript or JSX, which are what seams reads.`);
  return realpathSync(path);
}

function reportOn(path: string, from?: string): Report {
  const source = readSource(path);
  const reason = whyUnprepared(source);
  if (reason) throw new Refusal(`A test could stub nothing in ${shown(path)}, since ${reason}`);
  const subject = new Subject(source, testFileFor(source, from));
  const { seams: ofLoading, suppressAll } = findLoading(subject);
  const own = [findVariables, findNested, findMembers, findConstructions, findCalls].flatMap((find) => find(subject));
  const seams = [...ofLoading, ...own.sort((a, b) => a.line - b.line)];
  seams.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  return { file: shown(path), test: shown(subject.test.path), imports: subject.names.imports, seams, suppressAll };
}

export function seams(file: string, { json, from }: SeamsOptions): void {
  const report = reportOn(locate(file), from);
  if (json) print(JSON.stringify(report, null, 2));
  else print(render(report, width()).join('\n'));
}
