// ES modules that stand in front of compiled CommonJS, and hold copies of its exports.
import { isObject, tryRead } from '../reflection.js';

const mirrors = new WeakMap<object, () => void>();

export function addMirror(exports: unknown, refresh: () => void): void {
  if (isObject(exports)) mirrors.set(exports, refresh);
}

/** To be called after a write, so that importers see it as they would a live binding. */
export function refreshMirror(exports: object | undefined): void {
  const refresh = exports && mirrors.get(exports);
  if (refresh) tryRead(refresh);
}
