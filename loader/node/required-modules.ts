// Where hooks run off-thread, the imports of an ES module that was loaded by `require` pass through no hook at all.
// Node does open those files through the public `fs.openSync`, so while it links them it is given prepared copies.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readSource, type Preparer } from './preparer.js';

const { openSync, rmSync, writeFileSync } = fs;

function isOpenedByLoader(): boolean {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 6;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  return stack.includes('getSourceSync');
}

function openPrepared(preparer: Preparer, file: string): number | undefined {
  if (!/\.m?js$/.test(file)) return undefined;
  const source = readSource(file);
  // CommonJS is prepared later, as it is compiled.
  if (!/\b(import|export)\b/.test(source)) return undefined;
  const prepared = preparer.prepare(file, source, file.endsWith('.mjs') ? 'module' : 'detect', false);
  if (prepared === source) return undefined;
  const copy = join(tmpdir(), `powerseam-${randomUUID()}`);
  writeFileSync(copy, prepared, { flag: 'wx', mode: 0o600 });
  try {
    return openSync(copy, 'r');
  } finally {
    rmSync(copy, { force: true });
  }
}

export function whileLinking(preparer: Preparer, link: () => unknown): unknown {
  const current = fs.openSync;
  const redirected: typeof fs.openSync = (path, ...rest) =>
    (path instanceof URL && isOpenedByLoader() ? openPrepared(preparer, fileURLToPath(path)) : undefined) ??
    current(path, ...rest);
  fs.openSync = redirected;
  try {
    return link();
  } finally {
    if (fs.openSync === redirected) fs.openSync = current;
  }
}
