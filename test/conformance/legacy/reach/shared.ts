const noop = (..._args: unknown[]): string => 'real';

export const logger = { info: noop, error: noop };
export const metrics = { count: noop };
export const tracing = { count: noop };

const channel = {
  send(): string {
    return 'real';
  },
  close: (): string => 'real',
};
export const sms = { ...channel };
export const email = { ...channel };

export class Fax {}
export class Pager {}
Object.assign(Fax.prototype, channel);
Object.assign(Pager.prototype, channel);

export class Job {
  tick(): string {
    return 'real';
  }
}

/** Calls its listeners on itself, as an emitter and a timer do. */
export class Bus {
  private listeners: (() => unknown)[] = [];

  on(listener: () => unknown): this {
    this.listeners.push(listener);
    return this;
  }

  emit(): unknown[] {
    return this.listeners.map((listener) => listener.call(this));
  }
}

export class Cache {
  constructor(store?: { get(): string }) {
    if (store) this.get = store.get.bind(store);
  }

  get(): string {
    return 'own';
  }
}

export const binding = <Target extends object>(target: Target): Target =>
  new Proxy(target, { get: (own: any, key) => (typeof own[key] === 'function' ? own[key].bind(own) : own[key]) });

/** Describes its members without their values, as a generated database client does. */
export function client(): { findMany(): string } {
  const members: any = { findMany: String.prototype.toLowerCase.bind('REAL') };
  return new Proxy({} as any, {
    get: (own, key) => (Object.hasOwn(own, key) ? own[key] : members[key]),
    has: (_, key) => key in members,
    getOwnPropertyDescriptor: (own, key) =>
      Reflect.getOwnPropertyDescriptor(own, key) ??
      (key in members ? { configurable: true, writable: true } : undefined),
  });
}
