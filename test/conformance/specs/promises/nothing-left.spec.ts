import {
  Whitebox,
  constructorOf,
  isolate,
  mockConstruction,
  mockStatic,
  spy,
  suppress,
  verify,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { issuedAt } from '../../legacy/billing/statements.js';
import { Ids, OrderIds, logger } from '../../legacy/mocks/collaborators.js';
import { Account } from '../../legacy/private/accounts.js';
import { Dao } from '../../legacy/private/daos.js';
import * as settings from '../../legacy/private/settings.js';
import { makeCounter } from '../../legacy/reach/closures.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

const realHypot = Math.hypot;

function changeEverything() {
  mockStatic(rates);
  mockStatic(Ids);
  mockConstruction(Mailer);
  whenNew(Date).withNoArguments().thenReturn(new Date(0));
  when(Math, 'hypot').thenReturn(0);
  whenPrivate(Account.prototype, '#fee').thenReturn(0);
  Whitebox.setInternalState(settings, 'RETRIES', 0);
  suppress(constructorOf(Dao));
}

function expectRealCode() {
  expect(rates.lookup('EUR')).toBe(2);
  expect(Ids.next()).toBe('id-7');
  expect(new Mailer().host).toBe('localhost');
  expect(issuedAt().getTime()).toBeGreaterThan(0);
  expect(Math.hypot).toBe(realHypot);
  expect(new Account().quote(10)).toBe(11);
  expect(settings.plan().retries).toBe(3);
  expect(new Dao().cache).toBe('cache');
  expect(() => verify(rates.lookup).called()).toThrow(usageError('NOT_RECORDED'));
}

describe('a test leaves nothing behind', () => {
  let requestsBefore;

  test('a test that runs before any stub gets the real code', () => {
    expectRealCode();
    requestsBefore = settings.request();
  });

  test('a test changes every kind of thing', () => {
    changeEverything();
    expect([rates.lookup('EUR'), Math.hypot(3, 4), settings.plan().retries]).toEqual([undefined, 0, 0]);
  });

  test('the next test gets the real code, from the same copy of the module', () => {
    expectRealCode();
    expect(settings.request()).toBe(requestsBefore + 1);
  });

  test('a scope that throws halfway is undone all the same', () => {
    const failing = () => {
      changeEverything();
      throw new Error('halfway');
    };
    expect(() => isolate(failing)).toThrow('halfway');
    expectRealCode();
  });

  test('a scope that rejects halfway is undone all the same', async () => {
    const failing = async () => {
      changeEverything();
      await Promise.resolve();
      throw new Error('halfway');
    };
    await expect(isolate(failing)).rejects.toThrow('halfway');
    expectRealCode();
  });

  test('objects are left with exactly the properties that they had', () => {
    const mailer = new Mailer();
    const counter = makeCounter();
    const list = [3, 1];
    const owners = [mailer, counter, list, logger, OrderIds, Ids, Mailer.prototype, rates.lookup];
    const describeAll = () => owners.map((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)));
    const before = describeAll();

    isolate(() => {
      spy(mailer);
      when(counter, 'next').thenReturn(0);
      when(list, 'join').thenReturn('');
      mockStatic(logger);
      mockStatic(OrderIds);
      mockStatic(Mailer.prototype);
      spy(rates.lookup);
    });

    expect(describeAll()).toEqual(before);
  });
});
