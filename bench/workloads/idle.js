// One library, untouched and prepared, in one process. With `stubbed`, one of its other functions has a stub.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { when } from 'powerseam';
import { instrument } from 'powerseam/transform';
import { report } from '../support/report.js';
import { bestOf, interleave, once } from '../support/statistics.js';
import { LIBRARIES, sourceOf } from './libraries.js';

const [name, state] = process.argv.slice(2);
const library = LIBRARIES[name];
const source = sourceOf(library);
const format = /^export\b|\bexport\s*\{/m.test(source) ? 'module' : 'commonjs';

async function load(kind, rewrite) {
  const filename = resolve(`copies/${name}-${kind}.${format === 'module' ? 'mjs' : 'cjs'}`);
  mkdirSync('copies', { recursive: true });
  writeFileSync(filename, rewrite(filename));
  const loaded = await import(pathToFileURL(filename));
  return format === 'module' ? loaded : loaded.default;
}

const untouched = await load('untouched', () => source);
const prepared = await load('prepared', (filename) => instrument(source, { filename, format }).code);
// With no gate, this would be refused.
assert.doesNotThrow(() => when(library.unused(prepared)).thenReturn(undefined).restore());
if (state === 'stubbed') when(library.unused(prepared)).thenReturn(undefined);

const input = library.input();
const expected = library.job(untouched, input);
assert.ok(expected > 0);
// Each copy gets a job of its own, so that the two share none of the engine's feedback.
const { job } = library;
const jobs = [job, (await import('./libraries.js?second')).LIBRARIES[name].job];
const samples = await interleave(
  {
    untouched: once(() => assert.equal(jobs[0](untouched, input), expected)),
    prepared: once(() => assert.equal(jobs[1](prepared, input), expected)),
  },
  15,
  10,
);
report({ prepared: bestOf(samples.prepared, samples.untouched) });
