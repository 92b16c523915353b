import './set-ups/suppress-reporting.js';
import { link } from '../../legacy/suppressed/already-running.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

describe('suppressStaticInitializationFor in a set-up file', () => {
  test('resolves its specifier from that file, and holds for a later import', async () => {
    const reporting = await import('../../legacy/suppressed/reporting.js');
    expect(reporting.warehouse).toBeUndefined();
  });

  test('refuses a module that has already run', async () => {
    await expect(import('./set-ups/too-late.js')).rejects.toThrow(usageError('ALREADY_INITIALIZED', 'already-running'));
    expect(link.name).toBe('already running');
  });

  test('refuses a specifier that does not resolve', async () => {
    await expect(import('./set-ups/unresolvable.js')).rejects.toThrow(usageError('INVALID_ARGUMENT', 'no-such-module'));
  });

  test('refuses arguments that are not literals', async () => {
    await expect(import('./set-ups/not-literal.js')).rejects.toThrow(usageError('INVALID_ARGUMENT', 'literal'));
  });
});
