import childProcess from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isolate, restoreAll, times, verify, when } from 'powerseam';
import { removeBoth, survey } from '../../legacy/node/cleaner.js';
import { describe, expect, test } from '../../runner.js';
import { sleep, usageError } from '../../support.js';

describe('a stubbed built-in', () => {
  test('stays stubbed in the callback that its answer calls', () => {
    const file = join(fs.mkdtempSync(join(tmpdir(), 'powerseam-')), 'kept');
    fs.writeFileSync(file, '');
    isolate(() => {
      when(fs.unlink).thenCall((_path, done) => done(null));
      removeBoth('missing', file, () => {});
      verify(fs.unlink, times(2)).called();
    });
    expect(fs.existsSync(file)).toBe(true);
    fs.rmSync(join(file, '..'), { recursive: true });
  });

  test("is real for its answer's own call, and for a helper beside that", () => {
    const rounded = (value: number) => Math.round(value);
    when(Math.floor).thenCall((value) => Math.floor(value) + 100);
    when(Math.round).thenCall((value) => rounded(value) + 100);
    expect([Math.floor(1.5), Math.round(1.5)]).toEqual([101, 102]);
  });

  test('is seen by its promisified and bound copies, and by the fields of a singleton', async () => {
    when(childProcess.exec).thenCall((...args) => args.at(-1)(null, 'ran', ''));
    when(fs.readFile).thenCall((...args) => args.at(-1)(null, 'read'));
    when(fs.existsSync).thenReturn(true);
    when(fs.statSync).thenReturn('size');
    when(fs.readdirSync).thenReturn(['listed']);
    expect(await survey('/no/such/path')).toEqual(['ran', 'read', true, 'size', ['listed']]);
  });
});

describe('nothing reaches the next test', () => {
  let late: Promise<unknown>;
  let lateRestore: Promise<unknown>;
  let release: () => void;
  let uncover: () => void;
  const { hypot } = Math;

  test('(one test leaves work behind, and covers a stand-in as fake timers do)', () => {
    late = new Promise<void>((resolve) => (release = resolve))
      .then(() => when(Math.sign).thenReturn(5))
      .catch((error) => error);
    lateRestore = late.then(restoreAll).catch((error) => error);
    when(Math.hypot).thenReturn(0);
    const covered = Math.hypot;
    Math.hypot = () => -1;
    uncover = () => void (Math.hypot = covered);
    expect(Math.hypot()).toBe(-1);
  });

  test('that work can stub nothing, and restore nothing', async () => {
    uncover();
    when(Math.cbrt).thenReturn(7);
    release();
    await sleep(1);
    expect([await lateRestore, Math.cbrt(8)]).toEqual([usageError('CONFLICT', 'has already ended'), 7]);
    expect(await late).toEqual(usageError('CONFLICT', 'has already ended'));
    expect([Math.sign(2), Math.hypot(3, 4)]).toEqual([1, 5]);
  });

  test('the stand-in that was put back has gone', () => {
    expect(Math.hypot).toBe(hypot);
  });
});
