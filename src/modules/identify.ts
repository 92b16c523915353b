// Finds the gate of a function object. Nothing is stored on functions, so the gate's name is read from its text.
import { markerPattern, type Gate, type PrivateAccessor, type Site } from '../protocol.js';
import { flavourOf, isEsClass, rewrittenTextOf, type AnyFunction } from '../reflection.js';
import { copiesOf, type PreparedModule } from './registry.js';

export interface Identity {
  module: PreparedModule;
  index: number;
  site: Site;
  /** Tells a closure from its twins. For an arrow in a field, it is the instance. */
  closure?: object;
  privates?: PrivateAccessor;
}

const identities = new WeakMap<object, Identity>();

/** The module and site named in a function's text, without telling one copy of the module from another. */
export function markerOf(fn: object): { key: string; index: number; site: Site } | undefined {
  const wantsClass = isEsClass(fn);
  let found: ReturnType<typeof markerOf>;
  let sites: Site[] | undefined;
  for (const [, key = '', digits] of rewrittenTextOf(fn).matchAll(markerPattern())) {
    if (digits === undefined) {
      if (wantsClass) continue;
      return undefined;
    }
    const index = Number(digits);
    const site = (sites ??= copiesOf(key)[0]?.manifest.sites)?.[index];
    if (!site || !!site.class !== wantsClass) continue;
    if (!wantsClass) return { key, index, site };
    if (!found || index < found.index) found = { key, index, site };
  }
  return found;
}

/** `undefined` for a function that has no gate of its own. */
export function identify(fn: AnyFunction): Identity | undefined {
  let identity = identities.get(fn);
  if (!identity) {
    const marker = markerOf(fn);
    if (!marker) return undefined;
    const { index, site } = marker;
    const copies = copiesOf(marker.key);
    const needsProbe = copies.length > 1 || (site.class ? site.class.privates.length > 0 : site.closure);
    identity = needsProbe ? probe(fn, copies, index, site) : { module: copies[0] as PreparedModule, index, site };
    if (!identity) return undefined;
    identities.set(fn, identity);
  }
  return identity;
}

let taken: unknown;

/** What the gated function that is now leaving must return. */
export function handOver(value: unknown): true {
  taken = value;
  return true;
}

export function take(): unknown {
  const value = taken;
  taken = undefined;
  return value;
}

/** Calls the function with a gate that turns it straight back, to see which gate that is. None of its code runs. */
function probe(fn: AnyFunction, copies: PreparedModule[], index: number, site: Site): Identity | undefined {
  let identity: Identity | undefined;
  for (const module of copies) {
    const gate: Gate = Object.assign(
      (_receiver: unknown, _newTarget: unknown, token?: unknown): boolean => {
        identity = { module, index, site, closure: site.closure && (token as object), privates: gate.privates };
        return handOver([]);
      },
      { claims: () => true, skips: () => true },
    );
    module.registration.arm(index, gate);
  }
  try {
    const result = site.class ? Reflect.construct(fn, []) : Reflect.apply(fn, undefined, []);
    if (site.lazy && flavourOf(fn) !== 'plain') (result as Iterator<unknown>).next();
  } catch {
    // A setter whose pattern had to stay ahead of its gate. It is then swapped instead.
  } finally {
    for (const module of copies) module.registration.arm(index, module.armed[index]);
  }
  return identity;
}
