import { effects } from '../effects.js';

export interface Repository {
  url: string;
  find(id: number): string;
  save(record: object): boolean;
  remove(id: number): void;
}

export class QueryBuilder {
  where(condition: string): this {
    effects.push(`where ${condition}`);
    return this;
  }

  limit(count: number): this {
    effects.push(`limit ${count}`);
    return this;
  }

  run(): string[] {
    return ['real row'];
  }
}

export class Report {
  inspect(): string[] {
    return ['finding'];
  }

  toJSON(): object {
    return { findings: this.inspect() };
  }
}

export class Ids {
  static prefix = 'id';

  static next(): string {
    effects.push('next id');
    return `${Ids.prefix}-${Ids.#seed()}`;
  }

  static parse(id: string): string[] {
    return id.split('-');
  }

  static #seed(): number {
    return 7;
  }

  describe(): string {
    return 'ids';
  }
}

export class OrderIds extends Ids {
  static forOrder(order: number): string {
    return `order-${order}`;
  }
}

export const logger = {
  level: 'info',
  info(message: string): string {
    effects.push(`info ${message}`);
    return message;
  },
  error: (message: string): string => `error: ${message}`,
};
