import { importFresh } from 'powerseam';
import { expect, test } from '../../runner.js';
import { effectsOfAsync } from '../../support.js';

test('a fresh copy in an import cycle is suppressed, is what the cycle sees, and is left in no other module', async () => {
  let copy;
  const work = await effectsOfAsync(async () => {
    copy = await importFresh(() => import('../../legacy/cycle/app.js'), { suppress: true, values: { pool: 'given' } });
  });
  expect([work, copy.pool, copy.poolOfRoutes()]).toEqual([[], 'given', 'given']);

  const routes = await import('../../legacy/cycle/routes.js');
  expect(routes.poolOfRoutes().name).toBe('cycle pool');
});
