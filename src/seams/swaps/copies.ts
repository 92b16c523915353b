// `f.bind(x)` and `promisify(f)` hold on to `f` where no search can find it. So they are given a proxy of it, which has
// no trap, and so no frame and little cost, until a test watches `f`.
import { getOrAdd, isFunction, nameOf, ownValue, type AnyFunction } from '../../reflection.js';
import { originals, type Trap } from '../stand-ins.js';

const CUSTOM = Symbol.for('nodejs.util.promisify.custom');

type Call = (entry: object, receiver: unknown, args: unknown[]) => unknown;

interface Latent {
  handler: ProxyHandler<AnyFunction>;
  /** That of the function which `promisify` gives for this one, if it has its own. */
  customHandler: ProxyHandler<AnyFunction>;
  /** What a proxy of the function is made over. */
  base: AnyFunction;
}

const latents = new WeakMap<object, Latent>();

/** The property that holds a promisified form may be fixed, and a proxy could then give no other. */
const latentOf = (fn: AnyFunction): Latent =>
  getOrAdd(latents, fn, () => {
    const custom = CUSTOM in fn ? (Reflect.get(fn, CUSTOM) as unknown) : undefined;
    const latent: Latent = { handler: {}, customHandler: {}, base: fn };
    if (!isFunction(custom)) return latent;
    const descriptors = {
      ...Object.getOwnPropertyDescriptors(fn),
      [CUSTOM]: { value: new Proxy(custom, latent.customHandler) },
    };
    const {
      prototype: _prototype,
      arguments: _arguments,
      caller: _caller,
      ...kept
    } = descriptors as PropertyDescriptorMap;
    const { forward } = {
      forward(this: unknown, ...args: unknown[]): unknown {
        return Reflect.apply(fn, this, args);
      },
    };
    latent.base = Object.defineProperties(forward, kept) as AnyFunction;
    return latent;
  });

export const baseOf = (fn: AnyFunction): AnyFunction => latentOf(fn).base;

export function latentCopyOf(fn: AnyFunction): AnyFunction {
  const { base, handler } = latentOf(fn);
  const proxy = new Proxy(base, handler);
  originals.set(proxy, fn);
  return proxy;
}

type Settle = { resolve(value: unknown): void; reject(error: unknown): void };

/** The arguments of the callback form, for those of the promisified one, as Node's own promisified forms have it. */
function callbackArguments(name: string, args: unknown[], { resolve, reject }: Settle): unknown[] {
  if (name === 'setTimeout') return [() => resolve(args[1]), args[0]];
  if (name === 'setImmediate') return [() => resolve(args[0])];
  if (name === 'exists' || name === 'question') return [...args, resolve];
  const named = (results: unknown[]): object =>
    name === 'generateKeyPair'
      ? { publicKey: results[0], privateKey: results[1] }
      : { stdout: results[0], stderr: results[1] };
  const isNamed = /^(exec|execFile|generateKeyPair)$/.test(name);
  const done = (error: Error | null, ...results: unknown[]): void => {
    if (error) reject(name.startsWith('exec') ? Object.assign(error, named(results)) : error);
    else resolve(isNamed ? named(results) : results[0]);
  };
  return [...args, done];
}

/** Has the copies of a function make their calls through `call`, or, without one, call the function itself again. */
export function redirectCopies(fn: AnyFunction, call: Call | undefined): void {
  const { handler, customHandler } = latentOf(fn);
  if (!call) return void (handler.apply = customHandler.apply = undefined);
  const plain: Trap = (_, receiver, args) => call(plain, receiver, args);
  const name = String(ownValue(fn, 'name') ?? nameOf(fn));
  const promisified: Trap = (_, receiver, args) => {
    let settle: Settle | undefined;
    const promise = new Promise((resolve, reject) => (settle = { resolve, reject }));
    try {
      const child = call(promisified, receiver, callbackArguments(name, args, settle as Settle));
      return name.startsWith('exec') ? Object.assign(promise, { child }) : promise;
    } catch (error) {
      settle?.reject(error);
      return promise;
    }
  };
  handler.apply = plain;
  customHandler.apply = promisified;
}
