// Where hooks run off-thread, the imports of an ES module that was loaded by `require` pass through no hook at all.
// Node does open those files through the public `fs.openSync`, so while it links them it is given prepared copies.
// https://github.com/nodejs/node/blob/v20.19.0/lib/internal/modules/esm/load.js
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import Module from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL, URL } from 'node:url';
import { unknownNode, type LoadingModule } from './internals.js';
import type { MockedImports } from './mocks/imports.js';
import { readSource, type Preparer } from './preparer.js';
import { node } from './versions.js';

const { openSync, rmSync, writeFileSync } = fs;

/** The files that were linked in this way. */
export const linkedUnseen = new Set<string>();

function isOpenedByLoader(): boolean {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 6;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  return stack.includes('getSourceSync');
}

function openPrepared(preparer: Preparer, imports: MockedImports, file: string): number | undefined {
  if (!/\.m?js$/.test(file)) return undefined;
  const source = readSource(file);
  // CommonJS is prepared later, as it is compiled.
  if (!/\b(import|export)\b/.test(source)) return undefined;
  linkedUnseen.add(file);
  const format = file.endsWith('.mjs') ? 'module' : 'detect';
  const prepared = imports.adapt(pathToFileURL(file).href, preparer.prepare(file, source, format, false), false);
  if (prepared === source) return undefined;
  const copy = join(tmpdir(), `powerseam-${randomUUID()}`);
  writeFileSync(copy, prepared, { flag: 'wx', mode: 0o600 });
  try {
    return openSync(copy, 'r');
  } finally {
    rmSync(copy, { force: true });
  }
}

let isChecked = !node.opensRequiredImports || !(process.features as { require_module?: boolean }).require_module;

/** Links a module that imports one of ours, which is left as it is. */
function checkRedirection(): void {
  isChecked = true;
  const imported = join(__dirname, 'import-resolver.mjs');
  const probe = join(__dirname, 'probe.mjs');
  const source = `import ${JSON.stringify(`${pathToFileURL(imported).href}?probe`)};`;
  (new Module(probe) as unknown as LoadingModule)._compile(source, probe, 'module');
  linkedUnseen.delete(probe);
  if (!linkedUnseen.delete(imported))
    throw unknownNode('its require of an ES module does not read through fs.openSync');
}

export function whileLinking(file: string, preparer: Preparer, imports: MockedImports, link: () => unknown): unknown {
  if (!isChecked) checkRedirection();
  linkedUnseen.add(file);
  const current = fs.openSync;
  const redirected: typeof fs.openSync = (path, ...rest) =>
    (path instanceof URL && isOpenedByLoader() ? openPrepared(preparer, imports, fileURLToPath(path)) : undefined) ??
    current(path, ...rest);
  fs.openSync = redirected;
  try {
    return link();
  } finally {
    if (fs.openSync === redirected) fs.openSync = current;
  }
}
