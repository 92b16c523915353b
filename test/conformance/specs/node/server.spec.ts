import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { spy, times, verify, when } from 'powerseam';
import { lookup } from '../../legacy/billing/rates.js';
import { createRateServer } from '../../legacy/node/rate-server.js';
import { afterAll, beforeAll, describe, expect, test } from '../../runner.js';

describe('a server started in beforeAll', () => {
  const server = createRateServer();

  function ask(currency) {
    const request = { host: '127.0.0.1', port: server.address().port, path: `/${currency}`, agent: false };
    return new Promise((resolve, reject) => get(request, (response) => resolve(text(response))).on('error', reject));
  }

  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve())));
  afterAll(() => new Promise((resolve) => server.close(() => resolve())));

  test('sees the stubs of a test, which gets its calls', async () => {
    when(lookup).thenReturn(7);
    expect(await ask('EUR')).toBe('7');
    verify(lookup).calledWith('EUR');
  });

  test('runs the real code for the next test, whose calls start from none', async () => {
    spy(lookup);
    expect(await ask('EUR')).toBe('2');
    verify(lookup, times(1)).called();
  });
});
