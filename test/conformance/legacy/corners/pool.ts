import { work } from './objects.js';

export class Pool {
  size = work.push('field');

  constructor() {
    work.push('constructor');
  }
}

export const pool = new Pool();
