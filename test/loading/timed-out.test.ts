import { expect, test } from 'vitest';
import { REGISTER, sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

test('a test that has timed out can set nothing up for the next', async () => {
  const { run } = makePackage({
    'a.test.js': `
      import assert from 'node:assert/strict';
      import { test } from 'node:test';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { when } from 'powerseam';
      const subject = () => 'real';
      let wake, late;
      test('times out', { timeout: 10 }, () => {
        late = new Promise((resolve) => (wake = resolve)).then(() => when(subject).thenReturn('leaked'));
        return sleep(200);
      });
      test('is clean', async () => {
        wake();
        await assert.rejects(late, { code: 'CONFLICT' });
        assert.equal(subject(), 'real');
      });`,
  });
  const { output } = await run([...REGISTER, '--test-reporter=tap', 'a.test.js']);
  expect(output).toMatch(/^not ok 1 - times out[^]*^ok 2 - is clean/m);
});
