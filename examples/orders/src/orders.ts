// A service that cannot be tested as it stands. The comments mark the four reasons.
import { randomUUID } from 'node:crypto';
import { Database } from './database.js';
import { Mailer } from './mailer.js';
import { TaxTable } from './tax-table.js';

export interface Cart {
  email: string;
  region: string;
  cents: number;
}

export interface Order {
  id: string;
  total: number;
}

// 1. It connects as it loads.
const database = Database.connect(process.env.ORDERS_DATABASE_URL);

// 2. It hides logic in functions that it does not export.
function nextOrderId(): string {
  return `ORD-${randomUUID()}`;
}

function discountOn(cents: number): number {
  return cents >= 10_000 ? Math.round(cents * 0.05) : 0;
}

export class OrderService {
  place(cart: Cart): Order {
    if (cart.cents <= 0) throw new RangeError('The cart is empty');
    const net = cart.cents - discountOn(cart.cents);
    // 3. It calls a static utility, which reads a file that only production has.
    const total = Math.round(net * (1 + TaxTable.rateFor(cart.region.toUpperCase())));
    const order = { id: nextOrderId(), total };
    database.insert('orders', order);
    // 4. It says `new` in the middle of a method.
    new Mailer(process.env.ORDERS_MAIL_HOST).send(cart.email, `Order ${order.id}: ${(total / 100).toFixed(2)}`);
    return order;
  }
}
