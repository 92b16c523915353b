import { expect, test } from 'vitest';
import { REGISTER, sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

const spec = (setUp: string, expected: string) => `
  import assert from 'node:assert/strict';
  import { before, describe, test } from 'node:test';
  import { Whitebox, when } from 'powerseam';
  import * as subject from './subject.js';
  ${setUp}
  const check = () => assert.deepEqual([subject.f(), subject.g(), subject.limit], ${expected});
  describe('a suite', () => {
    before(() => void (${!!setUp} && when(subject.g).thenReturn(0)));
    test('in a suite', check);
  });
  test('after it', check);`;

test('under node:test with no isolation, what a file sets up reaches no other', async () => {
  const { run } = makePackage({
    'subject.js': 'export const limit = 1; export const f = () => 1; export const g = () => 1;',
    'a.test.js': spec("when(subject.f).thenReturn(2); Whitebox.setInternalState(subject, 'limit', 2);", '[2, 0, 2]'),
    'b.test.js': spec('', '[1, 1, 1]'),
    'c.test.js': spec("Whitebox.setInternalState(subject, 'limit', 3);", '[1, 0, 3]'),
  });
  const { output } = await run([...REGISTER, '--test', '--test-isolation=none', '--test-reporter=tap'], { node: 26 });
  expect(output).toContain('# pass 6\n# fail 0');
});
