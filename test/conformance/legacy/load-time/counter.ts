import { lookup } from '../billing/rates.js';

export { effects } from '../effects.js';

export const euroRate = lookup('EUR');

let count = 0;

export function increment(): number {
  return (count += step());
}

function step(): number {
  return 1;
}
