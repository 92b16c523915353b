import { effects } from '../effects.js';

function open(resource: string): string {
  effects.push(`open ${resource}`);
  return resource;
}

export class Connection {
  socket = open('socket');
  onError = (): string => 'handled';

  constructor(url = open('default url')) {
    effects.push(`connect ${url}`);
  }

  ping(): string {
    return 'pong';
  }
}

export class Dao extends Connection {
  cache = open('cache');
  #journal = open('journal');

  constructor() {
    super('db');
    effects.push('build dao');
  }

  journal(): string {
    return this.#journal;
  }

  count(): number {
    return 3;
  }
}

export class UserDao extends Dao {
  table = open('users');

  constructor() {
    super();
    effects.push('build user dao');
  }

  first(): string {
    return 'first user';
  }
}

export class Queue extends Connection {
  topic = open('topic');
}

export class Failure extends Error {
  constructor(reason: string) {
    super(reason);
    effects.push('report failure');
  }
}
