// Injectors, snapshots, fixtures and `page.evaluate` read a function's text, and must not find our rewrite in it.
import { isFunction, textOf } from '../reflection.js';
import { originalOf, originals } from './stand-ins.js';

export function showTextAsWritten(): void {
  const native = Function.prototype.toString;
  const proxy = new Proxy(native, {
    apply: (_, fn: unknown) => (isFunction(fn) ? textOf(originalOf(fn)) : Reflect.apply(native, fn, [])),
  });
  originals.set(proxy, native);
  Reflect.defineProperty(Function.prototype, 'toString', { value: proxy });
}
