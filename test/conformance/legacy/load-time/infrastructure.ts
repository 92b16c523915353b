import { effects } from '../effects.js';

export function connect(name: string) {
  effects.push(`connect ${name}`);
  return { name, query: (sql: string): string => `${name} ran ${sql}` };
}

export function createLogger(name: string) {
  effects.push(`logger ${name}`);
  return { name };
}

export function refuseToStart(): never {
  throw new Error('no database here');
}

export const app = {
  use(plugin: string): void {
    effects.push(`use ${plugin}`);
  },
  listen(port: number): void {
    effects.push(`listen ${port}`);
  },
};

export class Scheduler {
  constructor() {
    effects.push('start scheduler');
  }
}
