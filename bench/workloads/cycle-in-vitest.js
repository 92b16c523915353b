import assert from 'node:assert/strict';
import { expect, test, vi } from 'vitest';
import * as leaf from '../graph/src/leaf.js';
import { value as top } from '../graph/src/top.js';
import { report } from '../support/report.js';
import { bestOf, interleave, repeatedly } from '../support/statistics.js';
import { cycle } from './cycle.js';

const holder = { value: () => 1 };
const { value } = leaf;

function withSpyOn() {
  const spy = vi.spyOn(holder, 'value').mockReturnValue(2);
  assert.equal(holder.value(0), 2);
  expect(spy).toHaveBeenCalledWith(0);
  spy.mockRestore();
}

// The graph that it reloads is a copy that the plugin leaves alone.
async function withDoMock() {
  const mocked = vi.fn(() => 2);
  vi.doMock('../plain/src/leaf.js', () => ({ value: mocked }));
  vi.resetModules();
  assert.equal((await import('../plain/src/top.js')).value(0), 2);
  expect(mocked).toHaveBeenCalledWith(0);
  vi.doUnmock('../plain/src/leaf.js');
}

test('measures', { timeout: 0 }, async () => {
  const direct = await interleave(
    { powerseam: repeatedly(() => cycle(value, value)), spyOn: repeatedly(withSpyOn) },
    7,
    2,
  );
  const deep = await interleave({ powerseam: repeatedly(() => cycle(value, top)), doMock: repeatedly(withDoMock) }, 2);
  report({ spyOn: bestOf(direct.powerseam, direct.spyOn), doMock: bestOf(deep.doMock, deep.powerseam) });
});
