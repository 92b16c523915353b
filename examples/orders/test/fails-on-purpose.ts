// Shows what a failed verification looks like. The service upper-cases the region, and this test forgets that.
import { test } from 'node:test';
import { mock, mockConstruction, mockStatic, suppressStaticInitializationFor, verifyStatic, Whitebox } from 'powerseam';
import { Database } from '../src/database.js';
import { Mailer } from '../src/mailer.js';
import * as orders from '../src/orders.js';
import { TaxTable } from '../src/tax-table.js';

suppressStaticInitializationFor('../src/orders.js');

test('looks up the tax of the region as it was typed', () => {
  Whitebox.setInternalState(orders, 'database', mock(Database));
  mockConstruction(Mailer);
  mockStatic(TaxTable);

  new orders.OrderService().place({ email: 'buyer@example.test', region: 'de', cents: 5_000 });

  verifyStatic(TaxTable).rateFor('de');
});
