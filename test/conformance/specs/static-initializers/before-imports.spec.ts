import { Whitebox, explain, suppressStaticInitializationFor } from 'powerseam';
import { effects } from '../../legacy/effects.js';
import * as admin from '../../legacy/suppressed/admin.js';
import * as gateway from '../../legacy/suppressed/gateway.js';
import * as worker from '../../legacy/suppressed/worker.js';
import { describe, expect, test } from '../../runner.js';

suppressStaticInitializationFor('../../legacy/suppressed/worker.js');
suppressStaticInitializationFor('../../legacy/suppressed/gateway.js', { except: ['logger'] });

describe('suppressStaticInitializationFor', () => {
  test("takes effect before the file's imports", () => {
    expect(worker.queue).toBeUndefined();
    expect(effects).not.toContain('connect worker queue');
    expect(effects).not.toContain('listen 7001');
  });

  test('leaves the functions working, and the imported modules initialized', () => {
    expect(worker.describeWorker()).toBe('worker with worker metrics');
  });

  test('lets a test fill a suppressed variable', () => {
    Whitebox.setInternalState(worker, 'queue', { query: () => 'stubbed job' });
    expect(worker.poll()).toBe('stubbed job');
  });

  test('keeps what except names', () => {
    expect([gateway.logger, gateway.upstream]).toEqual([{ name: 'gateway' }, undefined]);
    expect(effects).not.toContain('listen 7002');
  });

  test('suppresses what only names, even when it is written last in the file', () => {
    expect(admin.store.name).toBe('admin store');
    expect(effects).not.toContain('listen 7003');
  });

  test('explain lists what was suppressed', () => {
    expect(explain(gateway)).toContain('upstream');
    expect(explain(gateway)).toContain('app.listen');
  });
});

suppressStaticInitializationFor('../../legacy/suppressed/admin.js', { only: ['app.listen'] });
