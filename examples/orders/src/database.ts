import { connect, type Socket } from 'node:net';

export class Database {
  private constructor(private readonly socket: Socket) {}

  static connect(url: string | undefined): Database {
    if (!url) throw new Error('ORDERS_DATABASE_URL is not set');
    const { hostname, port } = new URL(url);
    return new Database(connect(Number(port), hostname));
  }

  insert(table: string, row: object): void {
    this.socket.write(`${JSON.stringify({ table, row })}\n`);
  }
}
