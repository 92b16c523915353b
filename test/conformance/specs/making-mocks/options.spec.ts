import { isolate, mock, mockStatic, spyStatic, verify, verifyStatic, when } from 'powerseam';
import { BulkMailer, Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Ids, QueryBuilder, type Repository } from '../../legacy/mocks/collaborators.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, verificationError } from '../../support.js';

describe('a partial mock', () => {
  test('only mocks the named functions of a module', () => {
    mockStatic(rates, { only: ['round'] });
    expect([rates.round(1.5), rates.lookup('EUR')]).toEqual([undefined, 2]);
  });

  test('except leaves the named statics real', () => {
    mockStatic(Ids, { except: ['parse'] });
    expect([Ids.next(), Ids.parse('a-b')]).toEqual([undefined, ['a', 'b']]);
  });

  test('a real method of a partial instance calls the mocked ones', () => {
    const mailer = mock(BulkMailer, { except: ['sendAll'] });
    when(mailer.send).thenReturn('stubbed');
    expect(mailer.sendAll(['a'])).toEqual(['stubbed']);
  });

  test('only leaves the other methods of an instance real', () => {
    const mailer = mock(Mailer, { only: ['send'] });
    expect([mailer.send('a'), mailer.close()]).toEqual([undefined, 'closed']);
  });
});

describe('the unstubbed option', () => {
  test("'default' gives undefined", () => {
    expect(mock(Mailer, { unstubbed: 'default' }).close()).toBeUndefined();
  });

  test("'real' runs the real code, and records it", () => {
    mockStatic(rates, { unstubbed: 'real' });
    when(rates.lookup).calledWith('EUR').thenReturn(3);

    expect([rates.lookup('EUR'), rates.lookup('JPY')]).toEqual([3, 100]);
    verifyStatic(rates).lookup('JPY');
  });

  test("'throw' refuses a call that matches no stub, and answers one that does", () => {
    let answered;
    const scenario = () => {
      const mailer = mock(Mailer, { unstubbed: 'throw' });
      when(mailer.send).calledWith('a').thenReturn('stubbed');
      answered = mailer.send('a');
      mailer.close();
    };
    expect(() => isolate(scenario)).toThrow(verificationError('close'));
    expect(answered).toBe('stubbed');
  });

  test("'self' makes a builder", () => {
    const query = mock(QueryBuilder, { unstubbed: 'self' });
    when(query.run).thenReturn(['stubbed row']);

    expect(effectsOf(() => query.where('a'))).toEqual([]);
    expect(query.where('b').limit(1).run()).toEqual(['stubbed row']);
    verify(query).limit(1);
  });

  test("'deep' lets a chain be stubbed and verified at its end", () => {
    const client = mock({}, { unstubbed: 'deep' });
    when(client.database('shop').collection('users').count).thenReturn(3);

    expect(client.database('shop').collection('users').count()).toBe(3);
    verify(client.database('shop').collection('users')).count();
  });

  test("'deep' mocks can be awaited", async () => {
    const link = mock({}, { unstubbed: 'deep' }).connect();
    expect((await link) === link).toBe(true);
  });

  test('an answer function gets each unmatched call', () => {
    const repository = mock<Repository>({}, { unstubbed: (call) => `fallback ${call.args[0]}` });
    when(repository.find).calledWith(1).thenReturn('one');
    expect([repository.find(1), repository.find(2)]).toEqual(['one', 'fallback 2']);
  });
});

describe('the ordered option', () => {
  function orderedMailer() {
    const mailer = mock(Mailer, { ordered: true });
    when(mailer.send).thenReturn('sent');
    when(mailer.close).thenReturn('closed');
    return mailer;
  }

  test('stubs are first used in order, and may then be used again', () => {
    const mailer = orderedMailer();
    expect([mailer.send('a'), mailer.send('b'), mailer.close(), mailer.send('c')]).toEqual([
      'sent',
      'sent',
      'closed',
      'sent',
    ]);
  });

  test('a call out of turn throws, and names the stub whose turn it was', () => {
    expect(() => isolate(() => orderedMailer().close())).toThrow(verificationError('send'));
  });

  test('it orders the stubs of a module', () => {
    const scenario = () => {
      mockStatic(rates, { ordered: true });
      when(rates.lookup).thenReturn(1);
      when(rates.round).thenReturn(1);
      rates.round(1);
    };
    expect(() => isolate(scenario)).toThrow(verificationError('lookup'));
  });
});

describe('the snapshotArguments option', () => {
  function saveThenMutate(repository) {
    const record = { tags: ['new'], seen: new Set([1]) };
    repository.save(record);
    record.tags.push('changed');
    record.seen.clear();
  }

  test('records the arguments as they were at the call', () => {
    const repository = mock<Repository>({}, { snapshotArguments: true });
    saveThenMutate(repository);
    verify(repository).save({ tags: ['new'], seen: new Set([1]) });
  });

  test('without it, later changes show', () => {
    const repository = mock<Repository>();
    saveThenMutate(repository);
    verify(repository).save({ tags: ['new', 'changed'], seen: new Set() });
  });

  test('copes with functions, mocks, class instances and cycles', () => {
    const repository = mock<Repository>({}, { snapshotArguments: true });
    const record = { done: () => {}, mailer: mock(Mailer), real: new Mailer(), self: null };
    record.self = record;

    repository.save(record);
    verify(repository).save(record);
  });

  test('an answer still gets the original', () => {
    const record = {};
    const repository = mock<Repository>({}, { snapshotArguments: true });
    when(repository.save).thenAnswer((call) => call.args[0] === record);
    expect(repository.save(record)).toBe(true);
  });
});

describe('the name option', () => {
  test('names a mock in messages', () => {
    expect(() => verify(mock(Mailer, { name: 'backupMailer' })).close()).toThrow(
      verificationError('backupMailer.close'),
    );
  });

  test('names a module in messages', () => {
    spyStatic(rates, { name: 'exchange' });
    expect(() => verifyStatic(rates).lookup('EUR')).toThrow(verificationError('exchange.lookup'));
  });
});
