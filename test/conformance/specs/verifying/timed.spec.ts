import {
  after,
  atMost,
  fn,
  mock,
  mockConstruction,
  never,
  restoreAll,
  spy,
  spyStatic,
  timeout,
  times,
  verify,
  verifyNew,
  verifyNoMoreInteractions,
  verifyPrivate,
  verifyStatic,
  when,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

// Longer than any runner waits for a test, so a check that sat it out would fail.
const AN_HOUR = 3_600_000;

describe('timeout', () => {
  test('passes at once when the call was already made', async () => {
    const callback = fn();
    callback();
    await expect(verify(callback, timeout(AN_HOUR)).called()).resolves.toBeUndefined();
  });

  test('passes as soon as its mode holds, and marks the calls as verified', async () => {
    const mailer = mock(Mailer);
    setTimeout(() => mailer.send('a'), 0);
    setTimeout(() => mailer.send('a'), 5);

    await verify(mailer, timeout(AN_HOUR, times(2))).send('a');
    verify(mailer, times(2)).send('a');
    verifyNoMoreInteractions(mailer);
  });

  test('rejects when the call does not come', async () => {
    const callback = fn();
    callback('other');
    await expect(verify(callback, timeout(10)).calledWith('wanted')).rejects.toThrow(verificationError('other'));
  });

  test('works with statics, private functions and new', async () => {
    spyStatic(rates);
    mockConstruction(Mailer);
    setTimeout(() => new Mailer(String(rates.lookup('eur'))), 0);

    await Promise.all([
      verifyStatic(rates, timeout(AN_HOUR)).lookup('eur'),
      verifyPrivate(rates, timeout(AN_HOUR)).invoke('normalize', 'eur'),
      verifyNew(Mailer, timeout(AN_HOUR)).withArguments('2'),
    ]);
    verifyNew(Mailer).withAnyArguments();
  });
});

describe('timeout with an upper bound', () => {
  test('waits, and fails as soon as a call breaks it', async () => {
    for (const mode of [never(), times(0), atMost(1)]) {
      const callback = fn();
      setTimeout(() => (callback(), callback()), 1);
      await expect(verify(callback, timeout(AN_HOUR, mode)).called()).rejects.toThrow(verificationError());
    }
  });

  test('passes when its time is up', async () => {
    const callback = fn();
    callback();
    await expect(verify(callback, timeout(5, atMost(1))).called()).resolves.toBeUndefined();
  });

  test('does not pass if recording stops first', async () => {
    const recording = spy(rates.lookup);
    const unwatched = verify(rates.lookup, timeout(5, never())).called();
    recording.restore();
    await expect(unwatched).rejects.toThrow(usageError('NOT_RECORDED'));

    const cutShort = verify(fn(), timeout(AN_HOUR, never())).called();
    restoreAll();
    await expect(cutShort).rejects.toThrow(usageError('NOT_RECORDED'));
  });
});

describe('after', () => {
  test('passes when its mode holds at the end', async () => {
    const callback = fn();
    setTimeout(callback, 0);
    await expect(verify(callback, after(20)).called()).resolves.toBeUndefined();
  });

  test('fails when a later call breaks a mode that held at first', async () => {
    const callback = fn();
    callback();
    setTimeout(callback, 0);
    await expect(verify(callback, after(20, times(1))).called()).rejects.toThrow(verificationError());
  });

  test('shows that something never happens', async () => {
    await expect(verify(fn(), after(5, never())).called()).resolves.toBeUndefined();
  });
});

describe('timed checks use real time', () => {
  test('when the clock stands still and timers never fire', async () => {
    const stubs = [when(Date, 'now').thenReturn(0), when(globalThis, 'setTimeout').thenReturn(0)];

    const outcomes = await Promise.allSettled([
      verify(fn(), timeout(5)).called(),
      verify(fn(), after(5, never())).called(),
    ]);

    for (const stub of stubs) stub.restore();
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  });
});
