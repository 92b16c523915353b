import { Whitebox, explain, importFresh } from 'powerseam';
import { describe, expect, test } from '../../runner.js';
import { effectsOfAsync, usageError } from '../../support.js';

const ALL_WORK = [
  'logger server',
  'connect pool',
  'start scheduler',
  'connect replica',
  'connect defaults',
  'use config',
  'use json',
  'listen 8080',
  'connect default',
];

async function loadServer(options) {
  let server;
  const work = await effectsOfAsync(async () => {
    server = await importFresh(() => import('../../legacy/load-time/server.js'), options);
  });
  return { server, work, skipped: ALL_WORK.filter((step) => !work.includes(step)) };
}

describe('static initializers', () => {
  test('all run, in order, unless they are suppressed', async () => {
    expect((await loadServer({})).work).toEqual(ALL_WORK);
  });

  test('suppressed, statements are skipped and variables and fields hold undefined', async () => {
    const { server, work } = await loadServer({ suppress: true });

    expect(work).toEqual([]);
    expect([server.pool, server.scheduler, server.Config.defaults]).toEqual([undefined, undefined, undefined]);
    expect(Whitebox.getInternalState(server, 'replica')).toBeUndefined();
    expect([server.PORT, server.Config.retries, server.Config.ready]).toEqual([8080, 3, false]);
  });

  for (const [kind, name, step] of [
    ['an export', 'logger', 'logger server'],
    ['a private binding', 'replica', 'connect replica'],
    ['the default export', 'default', 'connect default'],
    ['a static field', 'Config.defaults', 'connect defaults'],
    ['static blocks', 'Config.static', 'use config'],
    ['the function that a statement calls', 'app.listen', 'listen 8080'],
  ]) {
    test(`only names ${kind}`, async () => {
      expect((await loadServer({ suppress: { only: [name] } })).skipped).toEqual([step]);
    });

    test(`except names ${kind}`, async () => {
      expect((await loadServer({ suppress: { except: [name] } })).work).toEqual([step]);
    });
  }

  test('an initializer that reads a suppressed binding is suppressed too', async () => {
    const { server, skipped } = await loadServer({ suppress: { only: ['pool'] } });

    expect(server.poolName).toBeUndefined();
    expect(skipped).toEqual(['connect pool']);
    expect(explain(server)).toContain('poolName');
  });

  test('an unknown name is refused, with the nearest', async () => {
    await expect(loadServer({ suppress: { only: ['app.lisen'] } })).rejects.toThrow(
      usageError('NO_SUCH_MEMBER', 'app.listen'),
    );
    await expect(loadServer({ suppress: { except: ['loger'] } })).rejects.toThrow(
      usageError('NO_SUCH_MEMBER', 'logger'),
    );
    await expect(loadServer({ values: { pol: {} } })).rejects.toThrow(usageError('NO_SUCH_MEMBER', 'pool'));
  });

  test('a refused name runs none of the module', async () => {
    const work = await effectsOfAsync(() => expect(loadServer({ suppress: { only: ['pol'] } })).rejects.toThrow());
    expect(work).toEqual([]);
  });

  test('values stand in for initializers, and what reads them runs', async () => {
    const pool = { name: 'given', query: () => 'given rows' };
    const { server, work } = await loadServer({ suppress: true, values: { pool, replica: pool } });

    expect(server.pool).toBe(pool);
    expect([server.poolName, server.users(), server.reports()]).toEqual(['given', 'given rows', 'given rows']);
    expect(work).toEqual([]);
  });

  test('values work without suppress', async () => {
    const { server, skipped } = await loadServer({ values: { pool: { name: 'given' } } });
    expect([server.poolName, skipped]).toEqual(['given', ['connect pool']]);
  });

  test('a value stands in for a literal too', async () => {
    expect((await loadServer({ values: { PORT: 0 } })).work).toContain('listen 0');
  });
});
