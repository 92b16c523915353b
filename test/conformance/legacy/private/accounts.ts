import { effects } from '../effects.js';

export class Account {
  static #opened = 0;
  static bank = 'First';
  #balance: number;
  #kind = 'account';
  private owner = 'nobody';

  constructor(balance = 0) {
    this.#balance = balance;
    Account.#opened++;
  }

  static opened(): number {
    return Account.#opened;
  }

  static sortCode(): string {
    return Account.#format(12);
  }

  static #format(branch: number): string {
    return `00-${branch}`;
  }

  get #limit(): number {
    return 100;
  }

  available(): number {
    return this.#balance + this.#limit;
  }

  quote(amount: number): number {
    return amount + this.#fee(amount);
  }

  async sync(): Promise<string> {
    return this.#upload();
  }

  summary(): string {
    return `${this.heading()} ${this.mask(this.owner)} ${this.#kind}`;
  }

  protected heading(): string {
    return 'Statement';
  }

  private mask(text: string): string {
    return `${text[0]}***`;
  }

  #fee(amount: number): number {
    effects.push('compute fee');
    return amount / 10;
  }

  async #upload(): Promise<string> {
    return 'uploaded';
  }
}

export class Savings extends Account {
  #kind = 'savings';

  product(): string {
    return this.#kind;
  }
}
