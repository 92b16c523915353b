import {
  captor,
  fn,
  isolate,
  mock,
  never,
  onCall,
  only,
  spy,
  spyStatic,
  timeout,
  times,
  verify,
  when,
  whenNew,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { epoch } from '../../legacy/corners/epoch.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

describe('a bare function', () => {
  test('that is recorded for one receiver can show a call, but not that there was none', () => {
    const [mailer, { send }] = [new Mailer(), Mailer.prototype];
    when(mailer, 'send').thenReturn('stubbed');
    mailer.send('a');
    verify(send).calledWith('a');
    expect(() => verify(send, never()).calledWith('b')).toThrow(usageError('NOT_RECORDED'));
  });

  test('is the only call only if its module had no other', () => {
    spyStatic(rates);
    const [round] = [rates.round];
    round(1);
    verify(round, only()).called();
    rates.lookup('EUR');
    expect(() => verify(round, only()).called()).toThrow(verificationError('only call'));
  });
});

describe('a timed check', () => {
  test('takes its time as a number', () => {
    expect(() => timeout('5')).toThrow(usageError('INVALID_ARGUMENT', 'milliseconds'));
  });

  test('captures each call once', async () => {
    const [save, saved] = [fn(), captor()];
    const check = verify(save, timeout(60_000, times(2))).calledWith(saved.capture());
    save(1);
    save(2);
    await check;
    expect(saved.values).toEqual([1, 2]);
  });
});

describe('what is restored', () => {
  test('takes no other listener with it', () => {
    const heard = [];
    onCall(({ name }) => heard.push(name));
    onCall(() => heard.push('restored')).restore();
    fn('save')();
    expect(heard).toEqual(['save']);
  });

  test('is no longer awaited by an ordered mock', () => {
    const mailer = mock(Mailer, { ordered: true });
    when(mailer.send).thenReturn('sent').restore();
    when(mailer.close).thenReturn('closed');
    expect(mailer.close()).toBe('closed');
  });

  test('keeps nothing that showed its calls to the runner', () => {
    const lastCall = isolate(() => {
      spy(rates.round);
      for (const amount of [1, 2, 3]) rates.round(amount);
      return rates.round.mock.lastCall;
    });
    expect(lastCall).toEqual([3]);
    expect(['mock', '_isMockFunction', 'getMockName'].filter((key) => key in rates.round)).toEqual([]);
  });
});

describe('an answer', () => {
  test('may construct its own class, also after it has called the real one', () => {
    whenNew(Date)
      .withAnyArguments()
      .thenAnswer((call) => new Date(call.callRealMethod().getTime() + 5));
    expect(epoch().getTime()).toBe(5);
  });
});
