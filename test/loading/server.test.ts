// A real Express app that connects, listens, reads the environment and starts a timer as it loads.
import { expect, test } from 'vitest';
import { REGISTER, sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

const APP = {
  'database.ts': `
    import { createConnection } from 'node:net';
    export const connections: string[] = [];
    export function connect(url: string) {
      connections.push(url);
      const socket = createConnection(Number(new URL(url).port), '127.0.0.1');
      return { query: (_sql: string): string[] => [], close: () => socket.destroy() };
    }`,
  'server.ts': `
    import express, { type Request, type Response } from 'express';
    import { connect } from './database.js';

    function required(name: string): string {
      const value = process.env[name];
      if (!value) throw new Error(name + ' is not set');
      return value;
    }

    const url = required('DATABASE_URL');
    export const pool = connect(url);
    export const app = express();
    export const sweeper = setInterval(() => pool.query('delete from sessions'), 60_000);

    export function listUsers(_request: Request, response: Response) {
      response.json(pool.query('select name from users'));
    }

    app.get('/users', listUsers);
    app.listen(0, '127.0.0.1');`,
};

async function passes(spec: string) {
  // No --test-force-exit: a socket or a timer that was left open would keep the process from ending.
  const { code, output } = await makePackage({ ...APP, 'a.test.ts': spec }).run([
    ...REGISTER,
    '--test',
    '--test-reporter=tap',
    'a.test.ts',
  ]);
  expect(code, output).toBe(0);
  expect(output).toContain('# pass 1');
}

test('is imported with all of that suppressed, has its handlers tested, and lets the process end', () =>
  passes(`
    import assert from 'node:assert/strict';
    import { test } from 'node:test';
    import { Whitebox, mock, suppressStaticInitializationFor, verify } from 'powerseam';
    import { connections } from './database.js';
    import * as server from './server.js';

    suppressStaticInitializationFor('./server.js');

    test('lists users', () => {
      Whitebox.setInternalState(server, 'pool', { query: () => ['ada'] });
      const response = mock();
      server.listUsers(mock(), response);
      verify(response).json(['ada']);
      assert.deepEqual([connections, server.app, server.sweeper], [[], undefined, undefined]);
    });`));

test("has just its listening suppressed with 'only'", () =>
  passes(`
    import assert from 'node:assert/strict';
    import { once } from 'node:events';
    import { Server, createServer } from 'node:net';
    import { test } from 'node:test';
    import { Whitebox, importFresh, never, spy, verify, when } from 'powerseam';

    test('serves users', async () => {
      const database = createServer((socket) => socket.on('error', () => {})).listen(0, '127.0.0.1');
      await once(database, 'listening');
      Whitebox.setInternalState(process.env, 'DATABASE_URL', 'db://127.0.0.1:' + database.address().port);
      spy(Server.prototype, 'listen');

      const server = await importFresh(() => import('./server.js'), { suppress: { only: ['app.listen'] } });
      await once(database, 'connection');
      verify(Server.prototype, 'listen', never()).called();
      assert.ok(server.sweeper.hasRef());

      const listener = server.app.listen(0, '127.0.0.1');
      await once(listener, 'listening');
      when(server.pool, 'query').thenReturn(['ada']);
      const response = await fetch('http://127.0.0.1:' + listener.address().port + '/users');
      assert.deepEqual(await response.json(), ['ada']);

      clearInterval(server.sweeper);
      server.pool.close();
      listener.close().closeAllConnections();
      database.close();
    });`));
