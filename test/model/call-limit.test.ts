import { fn, isolate } from 'powerseam';
import { expect, test } from 'vitest';

// Not in the conformance suite, since a million calls can outlast another runner's default timeout.
test('a runaway loop of recorded calls is stopped, and its target is named', () => {
  const poll = fn('poll');
  const runaway = () => {
    for (let call = 0; call < 1_100_000; call++) poll();
  };
  expect(() => isolate(runaway)).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining('poll') }),
  );
}, 60_000);
