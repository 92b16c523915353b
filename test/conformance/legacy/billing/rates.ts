import { effects } from '../effects.js';

export const BASE_CURRENCY = 'USD';

const table: Record<string, number> = { USD: 1, EUR: 2, JPY: 100 };

export class RateCard {
  static blank() {
    return new RateCard();
  }

  title() {
    return 'Rates';
  }
}

export function lookup(currency: string): number {
  effects.push(`lookup ${currency}`);
  return table[normalize(currency)];
}

export const round = (amount: number): number => Math.round(amount);

export function convert(amount: number, currency: string): number {
  return round(amount * lookup(currency));
}

export async function download(source: string): Promise<string> {
  effects.push(`download ${source}`);
  return `rates from ${source}`;
}

export function* currencies(prefix = ''): Generator<string> {
  effects.push('list currencies');
  yield* Object.keys(table).filter((currency) => currency.startsWith(prefix));
}

export async function* ticks(currency: string): AsyncGenerator<number> {
  effects.push('open ticker');
  yield table[currency];
}

function normalize(currency: string): string {
  return currency.toUpperCase();
}
