// The table's side of one gate. It only reads what the gate passes, and hands that to the part whose business it is.
import { handOver, identify, type Identity } from '../../modules/identify.js';
import type { PreparedModule } from '../../modules/registry.js';
import { WHOLE_CONSTRUCTOR } from '../../protocol.js';
import { getOrAdd, type AnyFunction } from '../../reflection.js';
import { PASS } from '../../table/dispatch.js';
import { GateCalls } from './calls.js';
import { GateConstructions } from './constructions.js';
import { Latch } from './latch.js';
import { GateSuppressions } from './suppressions.js';

export interface GateSite {
  latch: Latch;
  calls: GateCalls;
  constructions: GateConstructions;
  suppressions: GateSuppressions;
}

function createSite(module: PreparedModule, index: number): GateSite {
  function gate(receiver: unknown, given: unknown, ...args: unknown[]): boolean {
    const newTarget = given as AnyFunction | undefined;
    const token = site.closure && (args.shift() as object);
    const holder = site.closure && args.shift();
    if (site.class) return constructions.enterClass(receiver as object, newTarget as AnyFunction, args);
    if (latch.letsThrough()) return false;
    if (suppressions.apply(receiver, WHOLE_CONSTRUCTOR)) return handOver(undefined);

    const origin = calls.originOf(receiver, token, holder, gate);
    if (!newTarget) {
      const result = calls.enter(origin, args);
      return result !== PASS && handOver(result);
    }
    // A stub on a constructor function answers `new` too, unless `new` has its own.
    const identity = identify(newTarget);
    const isItself = identity?.module === module && identity.index === index;
    if (isItself) calls.real.learn(newTarget, identity.closure);
    const seam = constructions.seamOf(newTarget.prototype) ?? (isItself ? calls.seam : undefined);
    return constructions.answer(seam, newTarget, calls.real.exactArguments(origin, args), origin.closure);
  }
  const claims = (receiver: unknown, token?: object): boolean =>
    calls.claims(calls.originOf(receiver, token, undefined, claims));
  const skips = (instance: object, field: number): boolean => constructions.skipsField(instance, field);

  const latch = new Latch(module, index, Object.assign(gate, { claims, skips }));
  const { site } = latch;
  const calls = new GateCalls(latch);
  const suppressions = new GateSuppressions(latch);
  const constructions = new GateConstructions(latch, suppressions);
  return { latch, calls, constructions, suppressions };
}

const sitesByModule = new WeakMap<PreparedModule, Map<number, GateSite>>();

export const sitesInUse = (module: PreparedModule): Map<number, GateSite> =>
  getOrAdd(sitesByModule, module, () => new Map());

export const gateSite = ({ module, index }: Pick<Identity, 'module' | 'index'>): GateSite =>
  getOrAdd(sitesInUse(module), index, () => createSite(module, index));
