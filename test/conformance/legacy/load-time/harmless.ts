import { connect } from './infrastructure.js';

export const connection = connect('harmless');

export const limits = { retries: 3, codes: [404, 500], label: `v${1 + 1}` };
export const handlers = { ok: (): string => 'ok' };
export const sessions = new Map<string, number>();
export const seen = new Set(['a']);
export const pattern = new RegExp('^a+$');
export const token = Symbol('token');
export const colours = Object.freeze({ red: '#f00' });
export const port = Number('8080');

export enum Level {
  Low,
  High,
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- what a compiler writes for one must survive
export namespace Units {
  export const metre = 1;
  export function kilo(amount: number): number {
    return amount * 1000;
  }
}

export class Parser {
  static separator = ',';
  static split = (line: string): string[] => line.split(Parser.separator);
}

export function Shape() {}
Shape.prototype.area = function (): number {
  return 0;
};

export function Square() {}
Square.prototype = Object.create(Shape.prototype);
Square.prototype.constructor = Square;

export function helper(): string {
  return 'helper';
}
helper.describe = (): string => 'described';
