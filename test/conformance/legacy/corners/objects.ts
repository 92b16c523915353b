import { EventEmitter } from './emitter.js';

export const work: string[] = [];

export class Finder {
  find(id: number): string {
    return `real ${id}`;
  }

  static lookUp(id: number): string {
    return `real static ${id}`;
  }
}

export class CachedFinder extends Finder {}

export class Listener {
  readonly events = new EventEmitter();
  format = function (text: string): string {
    return `real ${text}`;
  };

  constructor() {
    this.hear = this.hear.bind(this);
    this.events.on(this.hear);
  }

  hear(): string {
    return 'real';
  }
}

export function Client(this: any): void {
  work.push('client');
  this.send = function () {
    return 'real';
  };
}

const Timestamped = (Base: typeof Finder) =>
  class extends Base {
    stamp(): string {
      return 'real';
    }
  };

export class Report extends Timestamped(Finder) {
  title(): string {
    return super.stamp();
  }
}

const wrap = (inner: () => string) => () => inner();
export const wrapped = wrap(() => 'real');
export const table = { wrapped };
