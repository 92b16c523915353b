import { Whitebox, isolate } from 'powerseam';
import { Account, Savings } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';

describe('the fields of an object', () => {
  test("#private and TypeScript's private fields are read", () => {
    const account = new Account(5);
    expect(Whitebox.getInternalState(account, '#balance')).toBe(5);
    expect(Whitebox.getInternalState(account, 'owner')).toBe('nobody');
  });

  test('they are written on that object alone, until the scope ends', () => {
    const [changed, other] = [new Account(5), new Account(5)];
    isolate(() => {
      Whitebox.setInternalState(changed, { '#balance': 900, owner: 'somebody' });
      expect([changed.available(), changed.summary()]).toEqual([1000, 'Statement s*** account']);
      expect(other.available()).toBe(105);
    });
    expect([changed.available(), changed.summary()]).toEqual([105, 'Statement n*** account']);
  });

  test('a #field of a frozen object is written', () => {
    const account = Object.freeze(new Account(5));
    Whitebox.setInternalState(account, '#balance', 0);
    expect(account.available()).toBe(100);
  });

  test('an inherited #field is reached', () => {
    expect(Whitebox.getInternalState(new Savings(7), '#balance')).toBe(7);
  });

  test('static fields are read and written, #private too', () => {
    const opened = Account.opened();
    expect(Whitebox.getInternalState(Account, '#opened')).toBe(opened);

    isolate(() => {
      Whitebox.setInternalState(Account, '#opened', -1);
      Whitebox.setInternalState(Account, 'bank', 'Second');
      expect([Account.opened(), Account.bank]).toEqual([-1, 'Second']);
    });
    expect([Account.opened(), Account.bank]).toEqual([opened, 'First']);
  });

  test('a name that parent and child both declare means the nearest', () => {
    const savings = new Savings();
    expect(Whitebox.getInternalState(savings, '#kind')).toBe('savings');

    Whitebox.setInternalState(savings, '#kind', 'changed');
    expect([savings.product(), savings.summary()]).toEqual(['changed', 'Statement n*** account']);
  });

  test('declaredIn picks the other', () => {
    const savings = new Savings();
    expect(Whitebox.getInternalState(savings, '#kind', { declaredIn: Account })).toBe('account');

    Whitebox.setInternalState(savings, '#kind', 'changed', { declaredIn: Account });
    expect([savings.product(), savings.summary()]).toEqual(['savings', 'Statement n*** changed']);
  });
});

describe('invokeMethod on an object', () => {
  test('calls a #method, an inherited one too', () => {
    expect(Whitebox.invokeMethod(new Account(), '#fee', 50)).toBe(5);
    expect(Whitebox.invokeMethod(new Savings(), '#fee', 50)).toBe(5);
  });

  test('calls a static #method', () => {
    expect(Whitebox.invokeMethod(Account, '#format', 34)).toBe('00-34');
  });

  test("calls TypeScript's private and protected methods", () => {
    expect(Whitebox.invokeMethod(new Account(), 'mask', 'secret')).toBe('s***');
    expect(Whitebox.invokeMethod(new Account(), 'heading')).toBe('Statement');
  });

  test('lets the error of the method through', () => {
    expect(() => Whitebox.invokeMethod(new Account(), 'mask', null)).toThrow(TypeError);
  });
});
