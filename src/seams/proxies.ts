// Makes the stand-in for a function.
import { construct, get } from '../built-ins.js';
import { ownDescriptor, type AnyFunction } from '../reflection.js';
import type { Target } from '../table/model.js';
import { VIEW_KEYS, viewProperty } from '../table/runner-view.js';
import { originals, targetsOfStandIns, type Trap } from './stand-ins.js';

/** The proxy outlives its target's watches, since code may have kept it. It then only passes calls on. */
export function standInFor(original: AnyFunction, trap: Trap, base: AnyFunction = original): AnyFunction {
  const viewed = (key: unknown): Target | undefined => {
    const target = VIEW_KEYS.includes(key) ? targetsOfStandIns.get(proxy) : undefined;
    return target?.seam.users ? target : undefined;
  };
  // The runner's own mock has fixed its `mock` in place, and a proxy of it could then show no other.
  const shape =
    ownDescriptor(base, 'mock')?.configurable === false ? (function () {}.bind(undefined) as AnyFunction) : base;
  const proxy: AnyFunction = new Proxy(shape, {
    apply: trap,
    construct: (_, args, newTarget) => construct(original, args, newTarget === proxy ? original : newTarget) as object,
    has: (_, key) => !!viewed(key) || key in base,
    get(_, key) {
      const target = viewed(key);
      const value: unknown = target ? viewProperty(target, key) : get(base, key);
      // A package that is one function often has it as a member too.
      return value === original && ownDescriptor(base, key)?.writable ? proxy : value;
    },
  });
  originals.set(proxy, original);
  return proxy;
}
