export type Currency = 'EUR' | 'USD';
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Chain = [head: number, tail: Chain | null];
export type OrderId = string & { readonly brand: 'OrderId' };

export interface Order {
  id: number;
  currency: Currency;
  customer: { name: string; email?: string };
  lines: { sku: string; quantity: number }[];
  placed: Date;
}

export interface Request {
  url: string;
  headers: { host: string; accept: string };
  json(): Promise<Json>;
  abort?(reason: string): void;
}

export declare const VERSION: string;
export declare function lookup(currency: Currency): number;
export declare function charge(amount: number, currency: Currency, note?: string): boolean;
export declare function save(order: Order): Promise<number>;
export declare function flush(): Promise<void>;
export declare function cached(key: string): number | Promise<number>;
export declare function ping(): void;
export declare function log(level: string, ...details: number[]): void;
export declare function convert(to?: Currency | null): number;
export declare function tag(names: readonly string[], seen?: Set<number>): void;
export declare function move(to: [x: number, y: number]): void;
export declare function store(value: Json, chain?: Chain): void;
export declare function cancel(id: OrderId, urgent?: boolean): void;
export declare function subscribe(listener: (order: Order) => void): void;
export declare function report(problem: unknown): void;
export declare function ids(): Generator<number>;
export declare function total(this: Order, tax: number): number;
export declare function newest<T extends { id: number }>(items: T[]): T;

export declare function parse(text: string): number;
export declare function parse(value: number, digits: number): string;
export declare function parse(order: Order): Order[];

export declare class TimeoutError extends Error {}

export declare class Mailer {
  static connect(host: string): Mailer;
  constructor(host: string, port?: number);
  private secret: string;
  private sign(body: string): string;
  protected retry(): void;
  onSent: (to: string) => void;
  get host(): string;
  set host(value: string);
  send(to: string, body: string): boolean;
  withSender(from: string): this;
}

export declare class Money {
  constructor();
  constructor(cents: number, currency: Currency);
  constructor(text: string);
  cents: number;
}

export declare class Registry {
  static instance(): Registry;
  private constructor(size: number);
  find(key: string): number;
}

export declare class Base {
  protected constructor(size: number);
  size(): number;
}

export declare abstract class Shape {
  constructor(sides: number);
  abstract area(): number;
}

export declare class Repository<T extends { id: number }> {
  constructor(first: T);
  find(id: number): T;
}

export declare const order: Order;
export declare const mailer: Mailer;
export declare const request: Request;
export declare const untyped: any;
