const nextInvoiceId = () => 'INV-1';

export const lookup = (currency) => (currency === 'EUR' ? 1 : 2);

export class Mailer {
  static create() {
    return new Mailer();
  }

  #sign(text) {
    return `${text}, the shop`;
  }

  send(text) {
    return this.#sign(text);
  }
}

export const charge = (amount, currency) => ({ id: nextInvoiceId(), total: amount * lookup(currency) });

export function chargeOrNothing(amount, currency) {
  try {
    return charge(amount, currency);
  } catch {
    return undefined;
  }
}

export const fetchPrice = async () => 5;
