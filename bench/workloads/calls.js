// One stubbed and recorded call, in batches, with the record cleared after each.
import assert from 'node:assert/strict';
import { fn as jestFn } from 'jest-mock';
import { clearInvocations, isolate, times, verify, when } from 'powerseam';
import sinon from 'sinon';
import { value } from '../graph/src/leaf.js';
import { report } from '../support/report.js';
import { bestOf, interleave, repeatedly } from '../support/statistics.js';

const BATCH = 1000;
const jest = jestFn().mockReturnValue(2);
const stub = sinon.stub().returns(2);

function batch(call) {
  let sum = 0;
  for (let count = 0; count < BATCH; count++) sum += call(count);
  assert.equal(sum, 2 * BATCH);
}

const samples = await isolate(() => {
  when(value).thenReturn(2);
  batch(value);
  verify(value, times(BATCH)).called();

  return interleave(
    {
      powerseam: repeatedly(() => (batch(value), clearInvocations(value))),
      jest: repeatedly(() => (batch(jest), void jest.mockClear())),
      sinon: repeatedly(() => (batch(stub), stub.resetHistory())),
    },
    5,
  );
});
report({ jest: bestOf(samples.powerseam, samples.jest), sinon: bestOf(samples.sinon, samples.powerseam) });
