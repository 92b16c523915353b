// `util.promisify(exec)` gives a function of Node's own that holds on to the real `exec`, and so would run a real
// command in spite of a stub. The stand-in for `exec` therefore brings a promisified form that goes through it.
import { isFunction, nameOf, ownValue, type AnyFunction } from '../reflection.js';

const CUSTOM = Symbol.for('nodejs.util.promisify.custom');

/** What a proxy of `original` should be made over. */
export function withOwnPromisifiedForm(
  original: AnyFunction,
  call: (entry: object, args: unknown[]) => unknown,
): AnyFunction {
  if (!/^exec(File)?$/.test(nameOf(original)) || !isFunction(ownValue(original, CUSTOM))) return original;
  const promisified = (...args: unknown[]): Promise<unknown> => {
    let child: unknown;
    const promise = new Promise((resolve, reject) => {
      const done = (error: Error | null, stdout: unknown, stderr: unknown): void =>
        error ? reject(Object.assign(error, { stdout, stderr })) : resolve({ stdout, stderr });
      child = call(promisified, [...args, done]);
    });
    return Object.assign(promise, { child });
  };
  const { name, length } = Object.getOwnPropertyDescriptors(original);
  const copy = (...args: unknown[]): unknown => original(...args);
  return Object.defineProperties(copy, {
    name,
    length,
    [CUSTOM]: { value: promisified },
  } as PropertyDescriptorMap) as AnyFunction;
}
