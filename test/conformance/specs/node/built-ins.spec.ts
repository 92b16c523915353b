import crypto from 'node:crypto';
import fs, { readFileSync } from 'node:fs';
import * as fsNamespace from 'node:fs';
import { readFile } from 'node:fs/promises';
import os from 'node:os';
import { inspect } from 'node:util';
import { isolate, mock, mockStatic, times, verify, verifyNoInteractions, verifyStatic, when } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import required from '../../legacy/node/files-required.cjs';
import * as files from '../../legacy/node/files.js';
import { describe, expect, test } from '../../runner.js';

const MISSING = 'no-such-folder/settings.json';
const FORMS = 8;

const readInEveryForm = () => [...files.readInEveryForm(MISSING), ...required.readInEveryForm(MISSING)];

describe("a function of Node's built-in modules", () => {
  const namings = {
    'a named import': () => when(readFileSync),
    'the default import and a key': () => when(fs, 'readFileSync'),
    'the namespace and a key': () => when(fsNamespace, 'readFileSync'),
  };

  for (const [naming, stubbing] of Object.entries(namings)) {
    test(`stubbed through ${naming} is seen in every import form`, () => {
      stubbing().calledWith(MISSING, 'utf8').thenReturn('stubbed');

      expect(readInEveryForm()).toEqual(Array(FORMS).fill('stubbed'));
      verify(readFileSync, times(FORMS)).calledWith(MISSING, 'utf8');
      verifyStatic(fs, times(FORMS)).readFileSync(MISSING, 'utf8');
    });
  }

  test('is real again in every form when the scope ends', () => {
    const real = readFileSync;
    isolate(() => {
      when(readFileSync).thenReturn('stubbed');
    });

    for (const held of [readFileSync, fs.readFileSync, fsNamespace.readFileSync]) expect(held).toBe(real);
    expect(() => files.readInEveryForm(MISSING)).toThrow(/ENOENT/);
    expect(() => required.readInEveryForm(MISSING)).toThrow(/ENOENT/);
  });

  test('is stubbed in a sub-module such as fs/promises', async () => {
    when(readFile).thenResolve('stubbed');
    expect(await files.readLater(MISSING)).toBe('stubbed');
  });

  test('fixes random ids', () => {
    when(crypto, 'randomUUID').thenReturn('0-0-0-0-0');
    expect(files.newOrderId()).toBe('order-0-0-0-0-0');
  });

  test('is mocked with the rest of its module', () => {
    mockStatic(os);
    when(os.hostname).thenReturn('stubbed');

    expect([os.hostname(), os.uptime(), typeof os.EOL]).toEqual(['stubbed', undefined, 'string']);
    verifyStatic(os).uptime();
  });
});

describe('util.inspect', () => {
  test('prints a mock without recording a call', () => {
    const mocks = [mock(Mailer), mock(), mock({}, { unstubbed: 'deep' })];
    expect(inspect(mocks, { depth: 10 })).toContain('Mailer');
    verifyNoInteractions(...mocks);
  });
});
