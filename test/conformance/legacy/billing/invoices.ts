import { effects } from '../effects.js';
import { Mailer } from './mailer.js';
import { lookup } from './rates.js';

export const MAX_AMOUNT = 1000;
export let lastInvoice = 'none';

const PREFIX = 'INV';

function nextInvoiceId(currency: string): string {
  effects.push('reserve invoice id');
  return `${PREFIX}-${currency}`;
}

const fee = (amount: number): number => (amount > MAX_AMOUNT ? 5 : 0);

export function charge(amount: number, currency: string) {
  const id = nextInvoiceId(currency);
  const total = amount * lookup(currency) + fee(amount);
  new Mailer('smtp').send('customer@example.test', id);
  lastInvoice = id;
  return { id, total };
}

export function remind(address: string): string {
  try {
    return new Mailer('smtp').send(address);
  } catch {
    return 'gave up';
  }
}

export function rateOrZero(currency: string): number {
  try {
    return lookup(currency);
  } catch {
    return 0;
  }
}
