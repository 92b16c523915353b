// Seams for functions that have a gate.
import { markerOf, type Identity } from '../modules/identify.js';
import type { PreparedModule } from '../modules/registry.js';
import type { Flavour } from '../protocol.js';
import { findProperty, flavourOf, getOrAdd, isFunction, type AnyFunction } from '../reflection.js';
import type { Seam, Target } from '../table/model.js';
import { hideFromRunner, showToRunner } from '../table/runner-view.js';
import { gateSite, type GateSite } from './gates.js';

const { apply } = Reflect;

export class GatedSeam implements Seam {
  users = 0;
  /** Every receiver. */
  readonly target: Target;
  private readonly shown = new Map<object, Target>();
  private borrowers: GateSite[] = [];

  constructor(
    readonly name: string,
    readonly flavour: Flavour,
    private readonly sites: GateSite[],
    private readonly fn?: object,
  ) {
    this.target = { seam: this, name };
  }

  open(): void {
    for (const site of this.sites) site.hold();
    if (this.fn) showToRunner(this.fn, this.target);
  }

  /** Shows one instance's closure to the runner, for as long as the seam is open. */
  show(fn: object, target: Target): void {
    if (this.shown.has(fn)) return;
    this.shown.set(fn, target);
    showToRunner(fn, target);
  }

  close(): void {
    for (const site of this.sites) site.release();
    if (this.fn) hideFromRunner(this.fn, this.target);
    for (const [fn, target] of this.shown) hideFromRunner(fn, target);
    this.shown.clear();
    for (const site of this.borrowers) {
      if (site.calls === this) site.calls = undefined;
      site.release();
    }
    this.borrowers = [];
  }

  /** Takes the calls of the same site in a fresh copy of the module too, until it closes. */
  lendTo(site: GateSite): void {
    site.calls = this;
    site.hold();
    this.borrowers.push(site);
  }
}

export function displayName({ module, site }: Pick<Identity, 'module' | 'site'>): string {
  return site.name.includes('.') ? site.name : `${module.name}.${site.name}`;
}

export function bind(site: GateSite, fn: AnyFunction): GateSite {
  site.fn = fn;
  site.invoke = (receiver, args) => apply(fn, receiver, args);
  return site;
}

/** The seam of a function, or of the accessor whose getter and setter are given. */
export function gatedSeam(parts: [AnyFunction, Identity][], isAccessor = false): GatedSeam {
  const sites = parts.map(([fn, identity]) =>
    gateSite(identity).fn ? gateSite(identity) : bind(gateSite(identity), fn),
  );
  const [fn, identity] = parts[0] as [AnyFunction, Identity];
  const seam =
    sites[0]?.calls ?? new GatedSeam(displayName(identity), flavourOf(fn), sites, isAccessor ? undefined : fn);
  for (const site of sites) site.calls = seam;
  if (!isAccessor && sites[0]?.lender) (seam as GatedSeam).show(fn, (seam as GatedSeam).target);
  return seam as GatedSeam;
}

/** The seam of members that are reached through their receiver: private ones, and arrow fields. */
export function receiverSeam(
  module: PreparedModule,
  indexes: number[],
  flavour: Flavour,
  invoke: (receiver: object, args: unknown[]) => unknown,
): GatedSeam {
  const sites = indexes.map((index) => gateSite({ module, index }));
  const [first] = sites as [GateSite];
  const seam = first.calls ?? new GatedSeam(first.site.name, flavour, sites);
  for (const site of sites) {
    site.calls = seam;
    site.invoke = invoke as GateSite['invoke'];
  }
  return seam as GatedSeam;
}

const closures = new WeakMap<object, Map<GateSite, AnyFunction>>();

/** The seam of an arrow field. `closure` is one instance's, where a test has named it. */
export function fieldSeam(
  module: PreparedModule,
  index: number,
  flavour: Flavour,
  closure?: [object, AnyFunction],
): GatedSeam {
  const site = gateSite({ module, index });
  if (closure) getOrAdd(closures, closure[0], () => new Map()).set(site, closure[1]);
  if (site.calls && site.invoke) return site.calls as GatedSeam;
  const key = site.site.name.slice(site.site.name.lastIndexOf('.') + 1);
  return receiverSeam(module, [index], flavour, (instance, args) => {
    const fn =
      closures.get(instance)?.get(site) ?? site.fn ?? findProperty(Object(instance) as object, key)?.descriptor.value;
    if (isFunction(fn) && markerOf(fn)?.index === index) return apply(fn, instance, args);
    throw new TypeError(
      `powerseam cannot call the real ${site.site.name}, because the field now holds another function.`,
    );
  });
}
