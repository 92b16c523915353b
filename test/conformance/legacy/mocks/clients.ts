class Invoices {
  create(): never {
    throw new Error('Really invoiced');
  }
}

export class Billing {
  closed = false;
  invoices = new Invoices();
  #key = 'secret';

  constructor() {
    this.retries = 3;
    for (const name of ['customers', 'charges']) this[name] = new Invoices();
  }

  get reports() {
    return new Invoices();
  }

  async connect() {
    return this.#key;
  }
}

export const openSecrets = (db) => db.table('secrets');
