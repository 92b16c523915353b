import { Mailer } from '../billing/mailer.js';
import { lookup } from '../billing/rates.js';
import { refuseToStart } from '../load-time/infrastructure.js';

const database: { nextId(): string } = refuseToStart();

function nextInvoiceId(): string {
  return database.nextId();
}

export function charge(amount: number, currency: string) {
  const id = nextInvoiceId();
  new Mailer().send(`receipt for ${id}`);
  return { id, total: amount * lookup(currency) };
}
