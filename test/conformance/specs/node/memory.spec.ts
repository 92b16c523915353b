import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { isolate, mock, mockStatic, spy, verify, when, whenNew } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { sleep } from '../../support.js';

async function survivorsOf(references) {
  setFlagsFromString('--expose-gc');
  // A WeakRef holds its target until the job that made it has ended.
  await sleep(0);
  runInNewContext('gc')();
  return references.filter((reference) => reference.deref() !== undefined).length;
}

describe('memory stays flat', () => {
  test('ten thousand scopes keep none of their arguments or answers', async () => {
    const references = Array.from({ length: 10_000 }, () =>
      isolate(() => {
        const payload = {};
        when(rates.lookup).thenReturn(payload);
        rates.lookup(payload);
        return new WeakRef(payload);
      }),
    );
    // The engine itself may still hold the last few.
    expect(await survivorsOf(references)).toBeLessThan(10);
  });

  test('scopes keep none of their mocks and spies, nor the calls of a mock that outlives them', async () => {
    const shared = mock(Mailer);
    const references = Array.from({ length: 200 }).flatMap(() =>
      isolate(() => {
        const [spied, mocked] = [spy(new Mailer()), mock(Mailer)];
        mockStatic(rates);
        whenNew(Mailer).withAnyArguments().thenReturn(mocked);
        shared.send(spied, new Mailer());
        verify(shared, 'send').called();
        return [new WeakRef(spied), new WeakRef(mocked)];
      }),
    );
    // A leak would keep at least half of the 400. The engine's caches keep the objects of a few turns.
    expect(await survivorsOf(references)).toBeLessThan(40);
  });
});
