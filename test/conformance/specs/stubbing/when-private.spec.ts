import { gt, never, spy, times, verifyPrivate, whenPrivate } from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Account, Savings } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, verificationError } from '../../support.js';

describe('whenPrivate', () => {
  test('stubs a function and an arrow that are not exported', () => {
    whenPrivate(invoices, 'nextInvoiceId').calledWith('EUR').thenReturn('INV-1');
    whenPrivate(invoices, 'fee').thenReturn(3);

    expect(invoices.charge(10, 'EUR')).toEqual({ id: 'INV-1', total: 23 });
    verifyPrivate(invoices).invoke('nextInvoiceId', 'EUR');
    verifyPrivate(invoices).invoke('fee', 10);
  });

  test('stubs a #method of one instance', () => {
    const [stubbed, other] = [new Account(), new Account()];
    whenPrivate(stubbed, '#fee').calledWith(gt(0)).thenReturn(0);

    expect(effectsOf(() => expect(stubbed.quote(10)).toBe(10))).toEqual([]);
    expect(other.quote(10)).toBe(11);
    verifyPrivate(stubbed, times(1)).invoke('#fee', 10);
  });

  test('stubs a #method of every instance', () => {
    whenPrivate(Account.prototype, '#fee').thenReturn(0);

    expect([new Account().quote(10), new Savings().quote(10)]).toEqual([10, 10]);
    verifyPrivate(Account.prototype, times(2)).invoke('#fee', 10);
  });

  test('stubs a #method that an instance inherits', () => {
    const savings = new Savings();
    whenPrivate(savings, '#fee').thenThrow(new Error('no fees'));
    expect(() => savings.quote(10)).toThrow('no fees');
  });

  test('stubs a static #method', () => {
    whenPrivate(Account, '#format').calledWith(12).thenReturn('stubbed');
    expect(Account.sortCode()).toBe('stubbed');
    verifyPrivate(Account).invoke('#format', 12);
  });

  test('stubs a #getter', () => {
    const account = new Account(5);
    whenPrivate(account, '#limit').thenReturn(0);
    expect(account.available()).toBe(5);
  });

  test('keeps an async #method async', async () => {
    const account = new Account();
    whenPrivate(account, '#upload').thenResolve('stubbed').thenThrow(new Error('offline'));
    await expect(account.sync()).resolves.toBe('stubbed');
    await expect(account.sync()).rejects.toThrow('offline');
  });

  test('calls the real #method with other arguments', () => {
    const account = new Account();
    whenPrivate(account, '#fee').thenAnswer((call) => call.callRealMethod(100));
    expect(account.quote(10)).toBe(20);
  });

  test("stubs TypeScript's private and protected methods", () => {
    const account = new Account();
    whenPrivate(account, 'mask').thenReturn('masked');
    whenPrivate(account, 'heading').thenReturn('Heading');

    expect(account.summary()).toBe('Heading masked account');
    verifyPrivate(account).invoke('mask', 'nobody');
  });

  test('verifyPrivate fails on other arguments and on a call that was not wanted', () => {
    const account = spy(new Account());
    account.quote(10);

    expect(() => verifyPrivate(account).invoke('#fee', 20)).toThrow(verificationError('#fee'));
    expect(() => verifyPrivate(account, never()).invoke('#fee', 10)).toThrow(verificationError('#fee'));
  });
});
