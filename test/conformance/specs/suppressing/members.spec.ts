import { field, methodsDeclaredIn, suppress, when } from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Ids } from '../../legacy/mocks/collaborators.js';
import { Account } from '../../legacy/private/accounts.js';
import { Dao, UserDao } from '../../legacy/private/daos.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, usageError } from '../../support.js';

describe('suppress', () => {
  test('makes a function give its default', async () => {
    for (const target of [rates.lookup, rates.download, rates.currencies]) suppress(target);

    expect(effectsOf(() => expect(rates.lookup('EUR')).toBeUndefined())).toEqual([]);
    expect([...rates.currencies()]).toEqual([]);
    await expect(rates.download('bank')).resolves.toBeUndefined();
  });

  test('takes a member of an instance, a prototype or a class', () => {
    const mailer = new Mailer();
    suppress(mailer, 'send');
    suppress(Mailer.prototype, 'close');
    suppress(Ids, 'next');

    expect([mailer.send('a'), new Mailer().close(), Ids.next()]).toEqual([undefined, undefined, undefined]);
    expect(new Mailer().send('a')).toBe('sent to a');
  });

  test('takes a private name', () => {
    suppress(invoices, 'nextInvoiceId');
    suppress(Account, '#format');
    expect([invoices.charge(1, 'EUR').id, Account.sortCode()]).toEqual([undefined, undefined]);
  });

  test('gives way to a newer stub', () => {
    suppress(rates.lookup);
    when(rates.lookup).calledWith('EUR').thenReturn(7);
    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([7, undefined]);
  });

  test('refuses a bare class, and names the selectors', () => {
    expect(() => suppress(Dao)).toThrow(usageError('INVALID_ARGUMENT', 'constructorOf'));
  });
});

describe('suppress(field(...))', () => {
  test('skips that initializer alone', () => {
    suppress(field(Dao, 'cache'));
    expect(effectsOf(() => expect(new Dao().cache).toBeUndefined())).toEqual([
      'open socket',
      'connect db',
      'open journal',
      'build dao',
    ]);
  });

  test('skips a #field, when a subclass is built too', () => {
    suppress(field(Dao, '#journal'));
    expect([new UserDao().journal(), new UserDao().cache]).toEqual([undefined, 'cache']);
  });

  test('skips a field of a base class', () => {
    suppress(field(Mailer, 'outbox'));
    expect(effectsOf(() => new Mailer('smtp'))).toEqual(['connect smtp']);
  });
});

describe('suppress(methodsDeclaredIn(...))', () => {
  test("suppresses the class's own methods, not its parent's or its subclass's", () => {
    suppress(methodsDeclaredIn(Dao));
    const dao = new UserDao();
    expect([dao.count(), dao.journal(), dao.ping(), dao.first()]).toEqual([undefined, undefined, 'pong', 'first user']);
  });

  test('leaves the constructor real', () => {
    suppress(methodsDeclaredIn(Dao));
    expect(effectsOf(() => new Dao())).toContain('build dao');
  });
});
