import { constructorOf, explain, importFresh, suppress, whenNew } from 'powerseam';
import { work } from '../../legacy/corners/objects.js';
import { Pool } from '../../legacy/corners/pool.js';
import { beforeEach, describe, expect, test } from '../../runner.js';

describe('a fresh copy', () => {
  beforeEach(() => void (work.length = 0));

  test('has its own class replaced by a whenNew on the original', async () => {
    const standIn = { size: 0 };
    whenNew(Pool).withNoArguments().thenReturn(standIn);
    const { pool } = await importFresh(() => import('../../legacy/corners/pool.js'));
    expect([pool === standIn, work]).toEqual([true, []]);
  });

  test('has its constructor suppressed with that of the original', async () => {
    suppress(constructorOf(Pool));
    const fresh = await importFresh(() => import('../../legacy/corners/pool.js'));
    expect([fresh.pool instanceof fresh.Pool, work]).toEqual([true, []]);
  });

  test('still loads when what its shape is built on has been suppressed', async () => {
    const model = await importFresh(() => import('../../legacy/corners/model.js'), { suppress: true });

    expect(work).toEqual([]);
    expect([new model.Model().kind, model.api.ping(), model.tokens.get('a')]).toEqual(['model', 'pong', 1]);
    expect([model.api.db, model.settingsName]).toEqual([undefined, undefined]);
    expect(explain(model)).toContain('settingsName: needs settings, which is not set');
  });

  test('keeps the work in one property of an object, by either name', async () => {
    for (const name of ['api', 'api.db']) {
      const { api } = await importFresh(() => import('../../legacy/corners/model.js'), {
        suppress: { except: [name] },
      });
      expect(api.db.name).toBe('db');
    }
  });
});
