import { effects } from '../effects.js';

/** A constructor function, as written before classes. */
export function Ledger(this: { year: number }, year: number) {
  effects.push(`open ledger ${year}`);
  this.year = year;
}

Ledger.prototype.label = function () {
  return `ledger ${this.year}`;
};

export class Money {
  #cents: number;

  constructor(cents: number) {
    this.#cents = cents;
  }

  format(): string {
    return (this.#cents / 100).toFixed(2);
  }
}

export class Point {
  x: number;

  constructor(x: number) {
    this.x = x;
  }
}
