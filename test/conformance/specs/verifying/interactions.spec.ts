import {
  anyString,
  fn,
  isolate,
  mock,
  mockStatic,
  spy,
  spyStatic,
  times,
  verify,
  verifyAll,
  verifyNew,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  verifyStatic,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Account } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';
import { thrownBy, verificationError } from '../../support.js';

describe('verifyNoMoreInteractions', () => {
  test('fails until every call on every target was verified', () => {
    const [mailer, callback] = [mock(Mailer), fn('callback')];
    mailer.send('a');
    mailer.send('b');
    callback();

    expect(() => verifyNoMoreInteractions(mailer, callback)).toThrow(verificationError('send'));
    verify(mailer, times(2)).send(anyString());
    expect(() => verifyNoMoreInteractions(mailer, callback)).toThrow(verificationError('callback'));
    verify(callback).called();
    verifyNoMoreInteractions(mailer, callback);
  });

  test('counts a stubbed call', () => {
    mockStatic(rates);
    when(rates.lookup).thenReturn(7);
    rates.lookup('EUR');
    expect(() => verifyNoMoreInteractions(rates)).toThrow(verificationError('lookup'));
  });

  test('counts a call whose verification failed', () => {
    const callback = fn();
    callback();
    expect(() => verify(callback, times(2)).called()).toThrow(verificationError());
    expect(() => verifyNoMoreInteractions(callback)).toThrow(verificationError());
  });

  test('does not count the calls of private members', () => {
    const account = spy(new Account());
    spyStatic(rates);
    account.quote(10);
    rates.lookup('EUR');

    verify(account).quote(10);
    verifyStatic(rates).lookup('EUR');
    verifyNoMoreInteractions(account, rates);
  });

  test('covers new on a class', () => {
    spyStatic(Mailer);
    new Mailer('smtp');

    expect(() => verifyNoMoreInteractions(Mailer)).toThrow(verificationError('new Mailer'));
    verifyNew(Mailer).withArguments('smtp');
    verifyNoMoreInteractions(Mailer);
  });
});

describe('verifyNoInteractions', () => {
  test('passes on targets that were stubbed and never called', () => {
    const mailer = mock(Mailer);
    when(mailer.send).thenReturn('stubbed');
    mockStatic(rates);
    verifyNoInteractions(mailer, rates, fn());
  });

  test('fails on any call, a verified one too', () => {
    const mailer = mock(Mailer);
    mailer.close();
    verify(mailer).close();
    expect(() => verifyNoInteractions(fn(), mailer)).toThrow(verificationError('close'));
  });

  test('covers new on a class', () => {
    whenNew(Mailer).withAnyArguments().thenReturn(mock(Mailer));
    verifyNoInteractions(Mailer);
    new Mailer();
    expect(() => verifyNoInteractions(Mailer)).toThrow(verificationError('new Mailer'));
  });
});

describe('verifyAll', () => {
  test('fails until every stub was used', () => {
    when(rates.lookup).thenReturn(7);
    whenPrivate(Account.prototype, '#fee').thenReturn(0);
    whenNew(Mailer).withAnyArguments().thenReturn(mock(Mailer));

    expect(() => verifyAll()).toThrow(verificationError('lookup'));
    rates.lookup('EUR');
    expect(() => verifyAll()).toThrow(verificationError('#fee'));
    new Account().quote(1);
    expect(() => verifyAll()).toThrow(verificationError('new Mailer'));
    new Mailer();
    verifyAll();
  });

  test('shows the calls that nearly matched', () => {
    mockStatic(rates);
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    rates.lookup('eur');

    const { message } = thrownBy(() => verifyAll());
    expect(message).toContain("lookup('EUR')");
    expect(message).toContain("lookup('eur')");
  });

  test('does not ask that a mock or a spy be used', () => {
    mockStatic(rates);
    spy(new Mailer());
    mock(Mailer);
    verifyAll();
  });

  test('leaves out the stubs of an outer scope', () => {
    when(rates.lookup).thenReturn(7);
    isolate(() => verifyAll());
    expect(() => verifyAll()).toThrow(verificationError('lookup'));
  });
});
