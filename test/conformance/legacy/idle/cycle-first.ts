import { greeting } from './cycle-second.js';

export function hoisted(): string {
  return 'hello';
}

export function greet(): string {
  return greeting;
}
