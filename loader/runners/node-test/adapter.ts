import { AsyncResource } from 'node:async_hooks';
import { followEarlierRoot } from './files.js';
import type { Test } from './internals.js';
import { wrapTests } from './tests.js';

/** `Test` is not exported, so it is caught as its constructor first assigns `subtests`. */
export function joinNodeTest(): void {
  Object.defineProperty(AsyncResource.prototype, 'subtests', {
    configurable: true,
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'subtests', { value, writable: true, enumerable: true, configurable: true });
      let prototype = Object.getPrototypeOf(this) as object | null;
      while (prototype && !Object.hasOwn(prototype, 'createHook'))
        prototype = Object.getPrototypeOf(prototype) as object | null;
      if (!prototype) return;
      Reflect.deleteProperty(AsyncResource.prototype, 'subtests');
      wrapTests(prototype as Test);
    },
  });
  followEarlierRoot();
}
