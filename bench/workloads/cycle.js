// Stub, call, verify and restore, with powerseam, for a function at the bottom of a graph of modules.
import assert from 'node:assert/strict';
import { verify, when } from 'powerseam';

export function cycle(target, call) {
  const stub = when(target).thenReturn(2);
  assert.equal(call(0), 2);
  verify(target).calledWith(0);
  stub.restore();
}
