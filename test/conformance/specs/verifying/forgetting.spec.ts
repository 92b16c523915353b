import {
  clearInvocations,
  fn,
  isolate,
  mock,
  mockStatic,
  never,
  reset,
  spy,
  verify,
  verifyAll,
  verifyNoInteractions,
  when,
  whenNew,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';

describe('clearInvocations', () => {
  test('forgets calls and keeps stubs', () => {
    const mailer = mock(Mailer);
    when(mailer.send).thenReturn('stubbed');
    when(rates.lookup).thenReturn(7);
    mailer.send('a');
    rates.lookup('EUR');

    clearInvocations(mailer, rates.lookup);

    verifyNoInteractions(mailer, rates.lookup);
    expect([mailer.send('a'), rates.lookup('EUR')]).toEqual(['stubbed', 7]);
    verify(mailer).send('a');
  });

  test('leaves other targets alone', () => {
    const mailer = mock(Mailer);
    mailer.send('a');
    mailer.close();

    clearInvocations(mailer.send);

    verify(mailer, never()).send('a');
    verify(mailer).close();
  });
});

describe('reset', () => {
  test('forgets the calls and stubs of a mock, which stays a mock', () => {
    mockStatic(rates);
    when(rates.lookup).thenReturn(7);
    rates.lookup('EUR');

    reset(rates);

    verifyNoInteractions(rates);
    expect(rates.lookup('EUR')).toBeUndefined();
  });

  test('makes a spy real again, and it still records', () => {
    const mailer = spy(new Mailer());
    when(mailer.close).thenReturn('stubbed');

    reset(mailer);

    expect(mailer.close()).toBe('closed');
    verify(mailer).close();
  });

  test('makes a function or a class that was only stubbed real again', () => {
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    whenNew(Mailer).withNoArguments().thenReturn(mock(Mailer));

    reset(rates.lookup, Mailer);

    expect([rates.lookup('JPY'), new Mailer().host]).toEqual([100, 'localhost']);
  });

  test('forgets the stubs of an outer scope only until the inner one ends', () => {
    when(rates.lookup).thenReturn(7);
    const inside = isolate(() => {
      reset(rates.lookup);
      return rates.lookup('EUR');
    });
    expect([inside, rates.lookup('EUR')]).toEqual([2, 7]);
  });

  test('forgets the calls of a target whose outer stub was restored meanwhile', () => {
    const stub = when(rates.lookup).thenReturn(7);
    isolate(() => {
      rates.lookup('EUR');
      stub.restore();
      reset(rates.lookup);
      spy(rates.lookup);
      verifyNoInteractions(rates.lookup);
    });
  });

  test('leaves other targets alone, and verifyAll no longer asks for what it forgot', () => {
    const [forgotten, kept] = [fn(), fn()];
    when(forgotten).thenReturn(1);
    when(kept).thenReturn(2);

    reset(forgotten);

    expect(kept()).toBe(2);
    verifyAll();
  });
});
