import { Mailer } from './mailer.js';
import { lookup } from './rates.js';

function openDatabase() {
  throw new Error('There is no database here');
}

export const database = openDatabase();

function nextInvoiceId() {
  return `INV-${database.increment('invoices')}`;
}

export function charge(amount, currency) {
  const invoice = { id: nextInvoiceId(), total: amount * lookup(currency) };
  new Mailer('mail.example.test').send(`Receipt for ${invoice.id}`);
  return invoice;
}
