import { effects } from '../effects.js';

function refuse(): never {
  effects.push('getter ran');
  throw new Error('not connected');
}

export class Session {
  static get current(): Session {
    return refuse();
  }

  static open(): string {
    return 'opened';
  }

  get user(): string {
    return refuse();
  }

  id(): string {
    return 'session';
  }
}

export const environment = {
  get secret(): string {
    return refuse();
  },
  name(): string {
    return 'production';
  },
};
