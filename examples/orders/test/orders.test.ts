import assert from 'node:assert/strict';
import { beforeEach, test } from 'node:test';
import {
  anyString,
  importFresh,
  mock,
  mockStatic,
  never,
  suppressStaticInitializationFor,
  verify,
  verifyNew,
  verifyNoInteractions,
  verifyPrivate,
  verifyStatic,
  when,
  whenNew,
  whenPrivate,
  Whitebox,
} from 'powerseam';
import { Database } from '../src/database.js';
import { Mailer } from '../src/mailer.js';
import * as orders from '../src/orders.js';
import { TaxTable } from '../src/tax-table.js';

// Takes effect before the imports above, so orders.ts does not connect.
suppressStaticInitializationFor('../src/orders.js');

const cart = { email: 'buyer@example.test', region: 'de', cents: 5_000 };
const service = new orders.OrderService();
let database: Database;
let mailer: Mailer;

// There is no clean-up to write: all of this is undone after each test.
beforeEach(() => {
  database = mock(Database);
  Whitebox.setInternalState(orders, 'database', database);

  mockStatic(TaxTable);
  when(TaxTable.rateFor).calledWith('DE').thenReturn(0.2);

  mailer = mock(Mailer);
  whenNew(Mailer).withAnyArguments().thenReturn(mailer);
});

test('adds the tax that a static utility looks up', () => {
  assert.equal(service.place(cart).total, 6_000);

  verifyStatic(TaxTable).rateFor('DE');
});

test('stores the order under the id that a private function gives', () => {
  whenPrivate(orders, 'nextOrderId').thenReturn('ORD-1');

  service.place(cart);

  verify(database).insert('orders', { id: 'ORD-1', total: 6_000 });
  verifyPrivate(orders).invoke('nextOrderId');
});

test('mails a receipt through a Mailer that it makes itself', () => {
  const order = service.place(cart);

  verify(mailer).send('buyer@example.test', `Order ${order.id}: 60.00`);
});

test('mails nothing if the order cannot be stored', () => {
  when(database.insert).thenThrow(new Error('disk full'));

  assert.throws(() => service.place(cart), /disk full/);

  verifyNew(Mailer, never()).withAnyArguments();
});

test('refuses an empty cart before it touches anything', () => {
  assert.throws(() => service.place({ ...cart, cents: 0 }), RangeError);

  verifyNoInteractions(database, TaxTable, Mailer);
});

test('gives a discount from 100.00 up, in a function that is not exported', () => {
  assert.equal(Whitebox.invokeMethod(orders, 'discountOn', 9_999), 0);
  assert.equal(Whitebox.invokeMethod(orders, 'discountOn', 10_000), 500);
});

test('connects once as it loads', async () => {
  Whitebox.setInternalState(process.env, 'ORDERS_DATABASE_URL', 'db://orders.example.test:5432');
  mockStatic(Database);

  await importFresh(() => import('../src/orders.js'));

  verifyStatic(Database).connect(anyString());
});

test('cannot even be loaded without help', async () => {
  Whitebox.setInternalState(process.env, 'ORDERS_DATABASE_URL', undefined);

  await assert.rejects(
    importFresh(() => import('../src/orders.js')),
    /ORDERS_DATABASE_URL is not set/,
  );
});
