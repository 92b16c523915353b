import {
  fn,
  mock,
  mockConstruction,
  mockStatic,
  never,
  spy,
  times,
  verify,
  verifyNew,
  verifyPrivate,
  verifyStatic,
  when,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Ids } from '../../legacy/mocks/collaborators.js';
import { Account } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

describe('each form of verify passes on the call that was made, and fails on another', () => {
  test('verify(fn)', () => {
    const callback = fn();
    expect(() => verify(callback).called()).toThrow(verificationError());
    callback(1);

    verify(callback).called();
    verify(callback).calledWith(1);
    expect(() => verify(callback).calledWith(2)).toThrow(verificationError());
    expect(() => verify(callback).calledWith()).toThrow(verificationError());
  });

  test('verify(owner, key)', () => {
    const mailer = mock(Mailer);
    mailer.send('a');

    verify(mailer, 'send').calledWith('a');
    verify(mailer, 'close', never()).called();
    expect(() => verify(mailer, 'send', times(2)).calledWith('a')).toThrow(verificationError());
  });

  test('verify(object)', () => {
    const mailer = mock(Mailer);
    mailer.send('a');

    verify(mailer).send('a');
    expect(() => verify(mailer).send('b')).toThrow(verificationError());
    expect(() => verify(mailer).close()).toThrow(verificationError());
  });

  test('verifyStatic', () => {
    mockStatic(Ids);
    Ids.parse('a');

    verifyStatic(Ids).parse('a');
    expect(() => verifyStatic(Ids).parse('b')).toThrow(verificationError());
  });

  test('verifyNew', () => {
    mockConstruction(Mailer);
    new Mailer('smtp');

    verifyNew(Mailer).withArguments('smtp');
    verifyNew(Mailer).withAnyArguments();
    expect(() => verifyNew(Mailer).withArguments('imap')).toThrow(verificationError());
    expect(() => verifyNew(Mailer).withNoArguments()).toThrow(verificationError());
  });
});

describe('verify', () => {
  test('counts a call that threw', () => {
    when(rates.lookup).thenThrow(new Error('offline'));
    expect(() => rates.lookup('EUR')).toThrow('offline');
    verify(rates.lookup).calledWith('EUR');
  });

  test('can check one call twice', () => {
    const callback = fn();
    callback();
    verify(callback).called();
    verify(callback).called();
  });

  test('points to verifyStatic when it is given a class and the name of a static', () => {
    mockStatic(Ids);
    expect(() => verify(Ids).next()).toThrow(usageError('INVALID_ARGUMENT', 'verifyStatic'));
  });

  test('offers a function nothing but calledWith and called', () => {
    expect(() => verify(fn()).toHaveBeenCalled()).toThrow(usageError('INVALID_ARGUMENT', 'calledWith'));
  });

  test('with never(), an empty list means any arguments', () => {
    const account = spy(new Account());
    mockStatic(rates);
    verify(account, never()).quote();
    account.quote(10);
    rates.lookup('EUR');

    expect(() => verify(account, never()).quote()).toThrow(verificationError());
    expect(() => verifyStatic(rates, never()).lookup()).toThrow(verificationError());
    expect(() => verifyPrivate(account, never()).invoke('#fee')).toThrow(verificationError());
  });

  test('with never(), an empty calledWith() still means no arguments', () => {
    const callback = fn();
    callback(1);
    verify(callback, never()).calledWith();
  });

  test('builders have no then, so awaiting one does not hang', async () => {
    const repository = mock();
    const callback = fn();
    const [objectCheck, functionCheck, stubbing] = await Promise.all([
      verify(repository, never()),
      verify(callback, never()),
      when(callback),
    ]);

    objectCheck.find();
    functionCheck.called();
    expect(stubbing.thenReturn(1).then).toBeUndefined();
  });
});
