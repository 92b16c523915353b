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

const sample = repeatedly(await TOOLS[process.argv[2]]());
await sample();
report(await sample());
