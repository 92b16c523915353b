import { effects } from '../effects.js';

function defaultLocale(): string {
  effects.push('read locale');
  return 'en';
}

export function title(name: string, locale = defaultLocale()): string {
  return `${name} (${locale})`;
}

export function address({ street, city }: { street: string; city: string }): string {
  return `${street}, ${city}`;
}

export const pad = (text: string): string => ` ${text} `;

export function* pages(count: number, locale = defaultLocale()): Generator<string> {
  for (let page = 1; page <= count; page++) yield `${locale} ${page}`;
}

export function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

export function issuedAt(): Date {
  return new Date();
}

export function portalLink(path: string): URL {
  return new URL(path, 'https://portal.example.test');
}
