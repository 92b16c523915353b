// The seam of a function that has a gate, or of the two sides of an accessor. All the closures of a site share it.
import { apply } from '../../built-ins.js';
import type { PreparedModule } from '../../modules/registry.js';
import type { Flavour } from '../../protocol.js';
import type { AnyFunction } from '../../reflection.js';
import { dispatch, PASS, type Entrance } from '../../table/dispatch.js';
import type { Route, Target } from '../../table/model.js';
import type { RoutedSeam } from '../markers.js';
import type { Trap } from '../stand-ins.js';
import { markerOf } from '../../modules/identify.js';
import { gateSite, type GateSite } from './site.js';

export class GatedSeam implements RoutedSeam {
  users = 0;
  readonly name: string;
  readonly flavour: Flavour;
  /** Every closure, on every receiver. */
  readonly target: Target;
  private borrowers: GateSite[] = [];

  constructor(readonly sites: [GateSite, ...GateSite[]]) {
    const { module, site } = sites[0].latch;
    const around = site.parent === undefined ? undefined : module.manifest.sites[site.parent]?.name;
    this.name = site.name.includes('.')
      ? site.name
      : `${around && around !== 'function' ? around : module.name}.${site.name}`;
    this.flavour = site.flavour ?? 'plain';
    this.target = { seam: this, name: this.name };
  }

  open(): void {
    for (const { latch } of this.sites) latch.hold();
  }

  close(): void {
    for (const { latch } of this.sites) latch.release();
    for (const { latch, calls } of this.borrowers.splice(0)) {
      if (calls.seam === this) calls.seam = calls.lender = undefined;
      latch.release();
    }
  }

  /** Takes the calls of the same site in a fresh copy of the module too, until it closes. */
  lendTo(site: GateSite, lender: GateSite): void {
    site.calls.seam = this;
    site.calls.lender = lender.calls;
    site.latch.hold();
    this.borrowers.push(site);
  }

  trapFor(fn: AnyFunction, route: Route): Trap {
    if (!markerOf(fn)) return this.trapBeforeGate(fn, route);
    const { calls } = this.sites[0];
    return (_, receiver, args) => {
      calls.route = route;
      try {
        return apply(fn, receiver, args);
      } finally {
        calls.route = undefined;
      }
    };
  }

  /** For a bound function, which may or may not lead to this gate. */
  private trapBeforeGate(bound: AnyFunction, route: Route): Trap {
    const { latch } = this.sites[0];
    const trap: Trap = (_, __, args) => {
      const origin = { receiver: route.holder, route };
      const result = this.users > 0 ? dispatch(this, entrance, route.holder, args, origin) : PASS;
      return result === PASS ? apply(bound, undefined, args) : result;
    };
    const entrance: Entrance = {
      entry: trap,
      ownFrames: 0,
      callReal: (_, args) => latch.through(() => apply(bound, undefined, args)),
    };
    return trap;
  }
}

export function gatedSeam(module: PreparedModule, indexes: number[]): GatedSeam {
  const sites = indexes.map((index) => gateSite({ module, index })) as GatedSeam['sites'];
  const seam = (sites[0].calls.seam as GatedSeam | undefined) ?? new GatedSeam(sites);
  for (const { calls } of sites) calls.seam = seam;
  return seam;
}
