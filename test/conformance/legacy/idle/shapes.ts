import { effects } from '../effects.js';

function note<T>(step: string, value: T): T {
  effects.push(step);
  return value;
}

export function errorHandler(error: Error, request: unknown, response: unknown, next: (error: Error) => void) {
  next(error);
}

export function withDefaults(first: number, second = note('second', first + 1), { third = note('third', 3) } = {}) {
  return note('body', [first, second, third]);
}

export const variadic = (first: number, ...rest: number[]) => [first, rest];

export function countArguments(this: unknown, first?: unknown) {
  // eslint-disable-next-line prefer-rest-params -- the arguments object is the subject
  return { receiver: this, first, all: Array.from(arguments) };
}

export async function immediate(): Promise<string> {
  return 'done';
}

export function* lazySteps(start = note('parameter', 1)): Generator<number> {
  yield note('first step', start);
}

export class Base {
  first = note('base field', 1);
  builtAs: string;

  constructor() {
    note('base constructor', null);
    this.builtAs = new.target.name;
  }
}

export class Derived extends Base {
  second = note('derived field', 2);

  constructor(size: number) {
    super();
    note('derived constructor', size);
  }
}
