import { refuseToStart } from './infrastructure.js';

export const database = refuseToStart();

export function add(left: number, right: number): number {
  return left + right;
}

throw new Error('this module never loads');
