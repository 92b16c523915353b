// What became of a promise that a call gave, for the runner's `toHaveResolved` family. A handler of ours would keep a
// rejection that the code leaves floating from being reported.
import { then } from '../built-ins.js';
import { host, type Settlement } from '../host.js';
import { isObject, tryRead } from '../reflection.js';
import type { Call } from './model.js';

const isPlainPromise = (value: unknown): value is object =>
  isObject(value) && tryRead(() => Object.getPrototypeOf(value)) === Promise.prototype;

/**
 * Gives what the caller is to get. Where the host cannot look into a promise, that is one which follows it, unless its
 * identity may matter: it is the test's own, or has been given properties.
 */
export function followPromise(call: Call, value: object, isTheTests: boolean): unknown {
  if (host()?.settlementOf || !isPlainPromise(value)) return value;
  const isKept = isTheTests || Object.keys(value).length > 0;
  call.settled = { type: 'incomplete', value: undefined };
  const follower = then.call(
    value,
    (result: unknown) => (call.settled = { type: 'fulfilled', value: result }).value,
    (error: unknown) => {
      call.settled = { type: 'rejected', value: error };
      if (!isKept) throw error;
    },
  );
  return isKept ? value : (call.value = follower);
}

const TYPES = { incomplete: 'incomplete', return: 'fulfilled', throw: 'rejected' } as const;

export function settlementOf({ outcome, value, settled }: Call): Settlement {
  const isPromise = outcome === 'return' && Object.prototype.toString.call(value) === '[object Promise]';
  return (
    settled ?? (isPromise ? host()?.settlementOf?.(value as object) : undefined) ?? { type: TYPES[outcome], value }
  );
}
