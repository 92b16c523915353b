// What a thousand fresh copies of a small module leave on the heap, in kilobytes each.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { importFresh } from 'powerseam';
import { report } from '../support/report.js';

const require = createRequire(import.meta.url);

async function heap() {
  await new Promise((resolve) => setTimeout(resolve, 10));
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function kilobytesEach(load) {
  let previous = await load();
  const before = await heap();
  for (let count = 0; count < 1000; count++) {
    const copy = await load();
    assert.notEqual(copy.value, previous.value);
    previous = copy;
  }
  return ((await heap()) - before) / 1000 / 1024;
}

report({
  module: await kilobytesEach(() => importFresh(() => import('../graph/src/m0.js'))),
  commonjs: await kilobytesEach(() => importFresh(() => require('../graph/src/m0.cjs'))),
});
