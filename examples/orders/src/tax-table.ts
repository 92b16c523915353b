import { readFileSync } from 'node:fs';

export class TaxTable {
  static rateFor(region: string): number {
    const rates = JSON.parse(readFileSync('config/tax-rates.json', 'utf8')) as Record<string, number>;
    return rates[region] ?? 0;
  }
}
