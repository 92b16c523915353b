// Each tool has a loader of its own, so each runs in a process of its own. Reports the time of one cycle.
import assert from 'node:assert/strict';
import { report } from '../support/report.js';
import { repeatedly } from '../support/statistics.js';

const TOOLS = {
  async powerseam() {
    const [{ cycle }, leaf, top] = await Promise.all([
      import('./cycle.js'),
      import('../graph/src/leaf.js'),
      import('../graph/src/top.js'),
    ]);
    return () => cycle(leaf.value, top.value);
  },
  async esmock() {
    const { default: esmock } = await import('esmock');
    return async () => {
      const calls = [];
      const top = await esmock(
        '../plain/src/top.js',
        {},
        { '../plain/src/leaf.js': { value: (given) => (calls.push(given), 2) } },
      );
      assert.equal(top.value(0), 2);
      assert.deepEqual(calls, [0]);
    };
  },
  async testdouble() {
    const td = await import('testdouble');
    return async () => {
      const value = td.func();
      td.when(value(0)).thenReturn(2);
      await td.replaceEsm('../plain/src/leaf.js', { value });
      assert.equal((await import('../plain/src/top.js')).value(0), 2);
      assert.equal(td.explain(value).callCount, 1);
      td.reset();
    };
  },
};

const [name] = process.argv.slice(2);
const sample = repeatedly(await TOOLS[name]());
// Ours runs in a scope, as it would in a test.
const within = name === 'powerseam' ? (await import('powerseam')).isolate : (run) => run();
await within(sample);
report(await within(sample));
