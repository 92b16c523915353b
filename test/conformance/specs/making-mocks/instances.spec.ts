import { fn, mock, never, times, verify, verifyNoInteractions, verifyPrivate, when } from 'powerseam';
import { Ledger } from '../../legacy/billing/ledger.js';
import { BulkMailer, Mailer } from '../../legacy/billing/mailer.js';
import { Report, type Repository } from '../../legacy/mocks/collaborators.js';
import { Account } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf } from '../../support.js';

describe('mock(Class)', () => {
  test('is an instance of the class and of its parent', () => {
    const mailer = mock(BulkMailer);
    expect(mailer instanceof BulkMailer).toBe(true);
    expect(mailer instanceof Mailer).toBe(true);
  });

  test('runs no constructor or initializer', () => {
    expect(effectsOf(() => mock(BulkMailer))).toEqual([]);
    expect(mock(Mailer).outbox).toBeUndefined();
  });

  test('mocks own and inherited methods', async () => {
    const mailer = mock(BulkMailer);

    expect([mailer.sendAll(['a']), mailer.send('b')]).toEqual([undefined, undefined]);
    await expect(mailer.flush()).resolves.toBeUndefined();
    verify(mailer).send('b');
    verify(mailer, never()).send('a');
  });

  test('mocks function-valued fields, inherited ones too', () => {
    const mailer = mock(BulkMailer);
    expect(mailer.onBounce('a')).toBeUndefined();

    when(mailer.onBounce).thenReturn('stubbed');
    expect(mailer.onBounce('b')).toBe('stubbed');
    verify(mailer).onBounce('a');
  });

  test('records a write to an accessor', () => {
    const mailer = mock(Mailer);
    mailer.sender = 'other';
    verify(mailer, 'sender').calledWith('other');
  });

  test('records a method that is passed on without its receiver', () => {
    const mailer = mock(Mailer);
    const { send } = mailer;
    send('a');
    verify(mailer).send('a');
  });

  test('leaves real instances and other mocks alone', () => {
    const [used, unused] = [mock(Mailer), mock(Mailer)];
    used.send('a');
    expect(new Mailer().send('b')).toBe('sent to b');
    verifyNoInteractions(unused);
  });

  test('has working #methods, which are recorded, for a method that is made real', () => {
    const account = mock(Account);
    when(account.quote).thenCallRealMethod();

    expect(account.quote(10)).toBe(11);
    verifyPrivate(account).invoke('#fee', 10);
  });

  test('mocks a declared method whose name a printer also looks for', () => {
    const report = mock(Report);
    expect([report.inspect(), report.toJSON()]).toEqual([undefined, undefined]);

    when(report.toJSON).thenReturn({ stubbed: true });
    expect(JSON.stringify(report)).toBe('{"stubbed":true}');
  });

  test('takes a constructor function', () => {
    const ledger = mock(Ledger);
    expect(ledger instanceof Ledger).toBe(true);
    expect(ledger.label()).toBeUndefined();
  });

  test('takes a built-in class', () => {
    const map = mock(Map);
    when(map.get).calledWith('key').thenReturn('stubbed');
    expect([map instanceof Map, map.get('key'), map.size]).toEqual([true, 'stubbed', undefined]);
  });
});

describe('mock<T>()', () => {
  test('has any method, which can be stubbed and verified', () => {
    const repository = mock<Repository>();
    when(repository.find).calledWith(1).thenReturn('one');

    expect([repository.find(1), repository.find(2), repository.save({})]).toEqual(['one', undefined, undefined]);
    verify(repository).save({});
    verify(repository, never()).remove(1);
  });

  test('gives the same member each time', () => {
    const repository = mock<Repository>();
    expect(repository.find).toBe(repository.find);
  });

  test('can be stubbed by key', () => {
    const repository = mock<Repository>();
    when(repository, 'find').thenReturn('stubbed');
    expect(repository.find(1)).toBe('stubbed');
  });

  test('has the given values as its data', () => {
    const repository = mock<Repository>({ url: '/users' });
    expect([repository.url, repository.find(1)]).toEqual(['/users', undefined]);
  });

  test('keeps data that the code under test assigns', () => {
    const repository = mock<Repository>();
    repository.url = '/orders';
    expect(repository.url).toBe('/orders');
  });

  test('has no then unless it is stubbed', async () => {
    const thenable = mock<PromiseLike<string>>();
    expect(thenable.then).toBeUndefined();

    when(thenable, 'then').thenCall((resolve) => resolve('stubbed'));
    expect(await thenable).toBe('stubbed');
  });
});

describe('fn()', () => {
  test('gives undefined, and is recorded', () => {
    const callback = fn();
    expect([callback(1), callback(1)]).toEqual([undefined, undefined]);
    verify(callback, times(2)).calledWith(1);
  });

  test('is stubbed apart from other mock functions', () => {
    const [stubbed, other] = [fn(), fn()];
    when(stubbed).calledWith(1).thenReturn('one');
    expect([stubbed(1), stubbed(2), other(1)]).toEqual(['one', undefined, undefined]);
  });

  test('shows its name in messages', () => {
    expect(() => verify(fn('onSaved')).called()).toThrow(/onSaved/);
  });
});
