// Reads a property without running any of the user's code.
import { findProperty, getOrAdd, isNative, textOf, tryRead, type Key } from '../reflection.js';

const COUNTER = /\bcov_\w+\(\)[\w.[\]]*\+\+/g;
const LAZY_LOAD = /(?:[\w$.]+\s*\(\s*)?\brequire\(\s*(['"]).*?\1\s*\)/g;
const HEAD = /^[^(]*\([^)]*\)\s*(=>)?/;
const DOES_WORK = /(?<!\b(?:if|catch|return)\s*|(?:^|[{,;(])\s*)\(|\b(new|throw|delete)\b|[^=!<>]=[^=>]|\+\+|--|`/;

const kinds = new WeakMap<object, 'forwards' | 'loads' | 'works'>();

function kindOf(getter: object): 'forwards' | 'loads' | 'works' {
  if (isNative(getter)) return 'forwards';
  const body = textOf(getter)
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(HEAD, '')
    .replace(COUNTER, '');
  if (!DOES_WORK.test(body)) return 'forwards';
  return DOES_WORK.test(body.replace(LAZY_LOAD, '')) ? 'works' : 'loads';
}

/**
 * Whether a getter only stands for a variable or another property, as those of compiled exports do, or for the module
 * that an index file loads on first use.
 */
export function onlyForwards(getter: object, mayLoad = true): boolean {
  const kind = getOrAdd(kinds, getter, () => kindOf(getter));
  return kind === 'forwards' || (mayLoad && kind === 'loads');
}

/** `undefined` for a getter that does work. A proxy may describe a member without its value, as Prisma's do. */
export const peek = (object: object, key: Key): unknown =>
  tryRead(() => {
    const getter = findProperty(object, key)?.descriptor.get;
    return !getter || onlyForwards(getter) ? Reflect.get(object, key) : undefined;
  });
