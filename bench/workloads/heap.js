// A Mocha spec. With CONTROL set its tests are empty, to show what Mocha itself keeps for each test that has run.
import assert from 'node:assert/strict';
import { Whitebox, mock, mockStatic, spyStatic, verifyStatic, when, whenNew } from 'powerseam';
import * as leaf from '../graph/src/leaf.js';
import * as subject from '../graph/src/m0.js';
import { report } from '../support/report.js';

const { it, after } = globalThis;
const heaps = [];

function exercise() {
  mockStatic(leaf);
  spyStatic(subject);
  when(leaf.value).thenReturn(2);
  const ledger = mock(subject.Ledger0, { unstubbed: 'self' });
  when(ledger, 'total').thenReturn(1);
  whenNew(subject.Ledger0).withAnyArguments().thenReturn(ledger);
  Whitebox.setInternalState(subject, 'LIMITS', new Map([['default', new Array(1000).fill(0)]]));
  assert.equal(subject.value(5), 3);
  verifyStatic(leaf).value(0);
}

async function weigh() {
  // Lets go of what is kept until the end of the current job.
  await new Promise((resolve) => setTimeout(resolve, 10));
  globalThis.gc();
  heaps.push(process.memoryUsage().heapUsed);
}

for (let count = 1; count <= 10_000; count++) {
  it('stubs', process.env.CONTROL ? () => {} : exercise);
  if (count === 1000 || count === 10_000) it('weighs', weigh);
}
after(() => report(heaps));
