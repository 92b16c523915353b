import { connect, type Socket } from 'node:net';

export class Mailer {
  readonly #socket: Socket;

  constructor(host: string | undefined) {
    if (!host) throw new Error('ORDERS_MAIL_HOST is not set');
    this.#socket = connect(25, host);
  }

  send(to: string, text: string): void {
    this.#socket.end(`To: ${to}\r\n\r\n${text}`);
  }
}
