// Builds dist/. The code is CommonJS, which every host can load synchronously, behind thin ES module entries.
// Files are replaced one at a time and only if they differ, so that a test run in progress is not disturbed.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync, existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { browserBundles } from './browser-bundles.js';
import { bundles } from './bundles.js';
import { declarations } from './declarations.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const withTypes = !process.argv.includes('--no-types');

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

const digest = createHash('sha1');
for (const file of [
  ...filesUnder(join(root, 'loader')),
  join(root, 'src/protocol.ts'),
  join(root, 'src/written-text.ts'),
  join(root, 'package.json'),
]) {
  digest.update(readFileSync(file));
}

const outputs = new Map([
  ...(await bundles(root, digest.digest('hex'))),
  ...(await browserBundles(root)),
  ...(withTypes ? await declarations(root) : []),
]);

for (const [name, text] of outputs) {
  const file = join(dist, name);
  if (existsSync(file) && readFileSync(file, 'utf8') === text) continue;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, text);
  renameSync(`${file}.${process.pid}`, file);
}
if (withTypes) {
  for (const file of filesUnder(dist))
    if (!outputs.has(relative(dist, file).replaceAll('\\', '/'))) rmSync(file, { force: true });
}
