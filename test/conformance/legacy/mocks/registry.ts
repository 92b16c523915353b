import { effects } from '../effects.js';

export class Registry {
  private static instance: Registry | undefined;

  static getInstance(): Registry {
    return (Registry.instance ??= new Registry());
  }

  private constructor() {
    effects.push('build registry');
  }

  resolve(name: string): string {
    return `real ${name}`;
  }
}

class Cache {
  get(key: string): string {
    return `cached ${key}`;
  }
}

export const cache = new Cache();

export function describeService(name: string): string {
  return `${Registry.getInstance().resolve(name)}, ${cache.get(name)}`;
}
