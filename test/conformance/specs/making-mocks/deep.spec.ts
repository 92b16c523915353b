import {
  anyArgs,
  anyString,
  argThat,
  explain,
  fn,
  inOrder,
  isolate,
  mock,
  mockConstruction,
  mockStatic,
  never,
  reset,
  times,
  verify,
  verifyNew,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  verifyStatic,
  when,
  whenNew,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Billing, openSecrets } from '../../legacy/mocks/clients.js';
import { describe, expect, test } from '../../runner.js';
import { verificationError } from '../../support.js';

const deep = () => mock({}, { unstubbed: 'deep' });

describe('a chain with a matcher in it', () => {
  test('answers for each chain that fits, and keeps their calls apart', () => {
    const db = deep();
    when(db.table(anyString()).count).thenReturn(1);
    db.table('a').drop();

    expect([db.table('a').count(), db.table('b').count()]).toEqual([1, 1]);
    expect(db.table(5).count()).not.toBe(1);
    verify(db.table('a')).drop();
    expect(() => verify(db.table('b')).drop()).toThrow(verificationError("table('b').drop()"));
  });

  test('is left alone by an exception to it, and overrides an earlier one', () => {
    const db = deep();
    when(db.table('old').count).thenReturn(9);
    when(db.table(anyString()).count).thenReturn(0);
    when(db.table('a').count).thenReturn(5);
    expect(['a', 'b', 'old'].map((name) => db.table(name).count())).toEqual([5, 0, 0]);

    reset(db.table('a'));
    expect(db.table('a').count()).toBe(0);
  });

  test('is told from one that prints alike', () => {
    const [db, withId] = [deep(), (id) => argThat((row) => row.id === id)];
    when(db.row(withId(1)).name).thenReturn('one');
    when(db.row(withId(2)).name).thenReturn('two');
    expect([db.row({ id: 1 }).name(), db.row({ id: 2 }).name()]).toEqual(['one', 'two']);
  });

  test('may have it inside an argument, and go on with plain steps', () => {
    const db = deep();
    when(db.find({ name: anyString() }).page(2).rows.first).thenReturn('row');
    expect(db.find({ name: 'a' }).page(2).rows.first()).toBe('row');
    expect(db.find({ name: 'a' }).page(3).rows.first()).not.toBe('row');
  });

  test('is the same chain when it is written twice', () => {
    const [db, query] = [deep(), mock()];
    when(db.table(anyString()).where).thenReturn(query);
    when(db.table(anyString()).where('paid').count).thenReturn(1);
    expect(db.table('a').where('paid').count()).toBe(1);
  });

  test('can be made a thenable', async () => {
    const db = deep();
    when(db.table(anyString()), 'then').thenCall((resolve) => resolve(['row']));
    expect([await db.table('a'), db.table(5).then]).toEqual([['row'], undefined]);
  });

  test('hides no earlier call, and verifies all that fit', () => {
    const db = deep();
    db.table('a').drop();
    db.table('b').drop();
    when(db.table(anyString()).count).thenReturn(1);

    expect(() => verify(db.table('a'), never()).drop()).toThrow(verificationError());
    verify(db.table(anyString()), times(2)).drop();
    verify(db.table(argThat((name) => name > 'a'))).drop();
  });

  test('ends with its scope', () => {
    const db = deep();
    isolate(() => void when(db.table(anyString()).count).thenReturn(1));
    expect(db.table('a').count()).not.toBe(1);
    expect(db.table('a') === db.table('b')).toBe(false);
  });
});

describe('a chain that is written in when or verify', () => {
  test('is no call', async () => {
    const [api, billing] = [deep(), mock(Billing, { unstubbed: 'deep' })];
    when(api.org('a').users.find).thenReturn(1);
    when(api.org(api.id('a')).team('b'), 'size').thenReturn(1);
    when((await billing.connect()).query).thenReturn(1);
    when(billing.reports.list).thenReturn(1);
    verify(api.org('a').team('b'), never()).size();
    verify(api.org('a').users.find, never()).called();
    verifyNoInteractions(api, billing);
  });

  test('is no call on a module, or where a stub answers it', () => {
    const [db, table] = [deep(), mock()];
    mockStatic(rates, { unstubbed: 'deep' });
    when(rates.lookup('EUR').toFixed).thenReturn('2');
    when(db.table).thenReturn(table);
    when(db.table('a').count).thenReturn(1);

    expect(table.count()).toBe(1);
    verifyStatic(rates, never()).lookup();
    verifyNoInteractions(db);
  });

  test('is no call when it is stubbed from a variable', () => {
    const db = deep();
    const secrets = db.table('secrets');
    when(secrets.count).thenReturn(1);
    openSecrets(db);
    verify(db).table('secrets');
  });

  test('erases no call of the code under test', () => {
    const db = deep();
    const open = () => db.table('secrets');
    verify(openSecrets(db), never()).limit();
    when(open().limit).thenReturn(1);
    const opened = db.table('secrets');
    verify(opened, never()).limit();
    verify(db.table('secrets'), never()).limit();
    verify(db, times(3)).table('secrets');
  });
});

describe('the calls of a deep mock', () => {
  test('are shown with their own chain', () => {
    const db = deep();
    db.table('a').drop();
    db.table('b').drop();
    expect(() => verifyNoMoreInteractions(db)).toThrow(verificationError(/table\('a'\)\.drop[^]*table\('b'\)\.drop/));
    expect(explain(db)).toContain("mock.table('b').drop");
  });

  test('can be checked in order, and through a member that was only read', () => {
    const api = deep();
    const { close } = api.session(1);
    api.users.find(1);
    close();

    const order = inOrder(api);
    order.verify(api.users).find(1);
    order.verify(api.session(1)).close();
    expect(() => order.verify(api.users).find(1)).toThrow(verificationError());
  });
});

describe('a member of a deep mock is a class too', () => {
  test('whose instances can be stubbed, one or all', () => {
    const { Client } = deep();
    when(Client.prototype.send).thenReturn('any');
    when(new Client('eu').send).thenReturn('eu');

    expect([new Client('us').send(), new Client('eu').send()]).toEqual(['any', 'eu']);
    expect(new Client('us') instanceof Client).toBe(true);
    verify(Client.prototype, times(2)).send();
    verifyNew(Client, times(3)).withAnyArguments();
  });

  test('whose new is told from a call', () => {
    const [sdk, client] = [deep(), mock()];
    sdk.Client('called');
    expect(() => verifyNoInteractions(sdk)).toThrow(verificationError('called'));
    whenNew(sdk.Client).withArguments(anyArgs()).thenReturn(client);

    expect([new sdk.Client('made') === client, sdk.Client('called') === client]).toEqual([true, false]);
    verifyNew(sdk.Client).withAnyArguments();
    verify(sdk.Client, times(3)).called();
  });

  test('that can be extended, or constructed as a new mock each time', () => {
    const { Model, Pool } = deep();
    class User extends Model {
      first() {
        return this.query();
      }
    }
    when(Model.prototype.query).thenReturn('row');
    expect(new User().first()).toBe('row');

    const { constructed } = mockConstruction(Pool);
    new Pool().end();
    new Pool();
    verify(constructed[0]).end();
    verifyNoInteractions(constructed[1]);
  });
});

describe('a deep mock of a class', () => {
  test('has the resources that its constructor would make', () => {
    const billing = mock(Billing, { unstubbed: 'deep' });
    when(billing.customers.create).thenReturn('customer');
    when(billing.invoices.create).thenReturn('invoice');

    expect([billing.customers.create(), billing.invoices.create()]).toEqual(['customer', 'invoice']);
    expect([billing instanceof Billing, billing.closed, billing.retries]).toEqual([true, undefined, undefined]);
    expect(() => verifyNoInteractions(billing)).toThrow(verificationError('Billing.customers.create'));
  });
});

test("verifyNoInteractions sees a mock at any depth of a mock's values", () => {
  const holders = [
    (save) => ({ db: { save } }),
    (save) => ({ hooks: [{ save }] }),
    (save) => ({ by: new Map([[1, save]]) }),
  ];
  for (const holding of holders) {
    const save = fn('save');
    const context = mock(holding(save));
    verifyNoInteractions(context);
    save();
    expect(() => verifyNoInteractions(context)).toThrow(verificationError('save'));
  }
});

test("the runner's expect tells two mocks of one type apart", () => {
  const makers = [() => mock(Mailer), () => mock(Map), () => mock(Billing, { unstubbed: 'deep' }), mock, deep];
  for (const make of makers) {
    const [run, passed, other] = [fn(), make(), make()];
    run({ passed });
    expect(run).toHaveBeenCalledWith({ passed });
    expect(run).not.toHaveBeenCalledWith({ passed: other });
    expect(passed).not.toEqual(other);
    expect(Reflect.ownKeys({ ...passed }).filter((key) => typeof key === 'symbol')).toEqual([]);
  }
  expect(String(mock(Mailer))).toBe('[object Object]');
  expect(mock({ url: '/' })).toEqual({ url: '/' });
});
