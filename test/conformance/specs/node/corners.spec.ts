import childProcess from 'node:child_process';
import { promisify } from 'node:util';
import { Whitebox, isolate, when, whenPrivate } from 'powerseam';
import '../../legacy/node/runner-index.cjs';
import run from '../../legacy/node/runner-script.cjs';
import { expect, test } from '../../runner.js';

test('a stub on exec answers its promisified form too', async () => {
  when(childProcess.exec).thenAnswer(({ args }) => args.at(-1)(null, 'stubbed', ''));
  expect(await promisify(childProcess.exec)('echo real')).toEqual({ stdout: 'stubbed', stderr: '' });
});

test('a private function is named beside a public one, in a module that an index passes on', () => {
  whenPrivate(run, 'stop').thenReturn('stubbed');
  expect(run.stop()).toBe('public, stubbed');
});

test('a global that does not exist can be supplied for a scope', () => {
  isolate(() => {
    Whitebox.setInternalState(globalThis, 'legacyGlobal', 1);
    expect(globalThis.legacyGlobal).toBe(1);
  });
  expect('legacyGlobal' in globalThis).toBe(false);
});
