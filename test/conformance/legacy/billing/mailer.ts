import { effects } from '../effects.js';

function openOutbox(): string[] {
  effects.push('open outbox');
  return [];
}

export class Mailer {
  host: string;
  outbox = openOutbox();
  onBounce = (address: string): string => `bounced ${address}`;
  #sender = 'billing@example.test';

  constructor(host = 'localhost') {
    effects.push(`connect ${host}`);
    this.host = host;
  }

  get sender(): string {
    return this.#sender;
  }

  set sender(address: string) {
    this.#sender = address;
  }

  send(to: string, subject?: string): string {
    effects.push(`send ${to}`);
    this.outbox.push(this.#envelope(to, subject));
    return `sent to ${to}`;
  }

  async flush(): Promise<number> {
    return this.outbox.splice(0).length;
  }

  close(): string {
    return 'closed';
  }

  #envelope(to: string, subject = 'no subject'): string {
    return `${to}: ${subject}`;
  }
}

export class BulkMailer extends Mailer {
  constructor() {
    super('bulk');
  }

  sendAll(addresses: string[]): string[] {
    return addresses.map((address) => this.send(address));
  }
}
