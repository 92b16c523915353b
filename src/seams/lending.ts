// What a test has set up on a module holds for a new copy of it too, after `importFresh` or `resetModules`.
import { identify, markerOf } from '../modules/identify.js';
import { copiesOf, type PreparedModule } from '../modules/registry.js';
import { findProperty, isFunction, isObject, ownValue, tryRead, type AnyFunction } from '../reflection.js';
import { scopeAroundIsolate } from '../table/current.js';
import { watchesOf } from '../table/watches.js';
import { bind, type GatedSeam } from './gated.js';
import { gateSite, hasHeldSites, sitesInUse, type GateSite } from './gates.js';

export function lendSeams(copy: PreparedModule): void {
  if (!hasHeldSites()) return;
  for (const lender of copiesOf(copy.registration.key)
    .slice(1)
    .flatMap((earlier) => [...sitesInUse(earlier).values()])) {
    const scope = scopeAroundIsolate();
    const construction = lender.fn?.prototype && lender.constructions.get(lender.fn.prototype);
    const [lendsCalls, ...others] = [lender.calls, construction, ...lender.suppressions.values()].map(
      (seam) => !!seam && watchesOf(scope, seam).length > 0,
    );
    const site = lendsCalls || others.includes(true) ? gateSite({ module: copy, index: lender.index }) : undefined;
    if (!site || site.lender) continue;
    site.lender = lender;
    site.hold();
    scope.own(() => {
      site.lender = undefined;
      site.release();
    });
    if (!lendsCalls) continue;
    site.invoke = (receiver, args) => {
      const fn = locate(site, receiver);
      return (fn ? bind(site, fn) : lender).invoke?.(receiver, args);
    };
    (lender.calls as GatedSeam).lendTo(site);
  }
}

/** Looks for a site's function in its module's variables, and on the receiver. */
function locate(site: GateSite, receiver: unknown): AnyFunction | undefined {
  const key = site.site.name.slice(site.site.name.lastIndexOf('.') + 1);
  const values = site.module.bindings.map((binding) => tryRead(binding.read));
  const members = [receiver, ...values].map(
    (owner) => isObject(owner) && (ownValue(owner, key) ?? findProperty(owner, key)?.descriptor.value),
  );
  return [...values, ...members].filter(isFunction).find((fn) => {
    const identity = markerOf(fn)?.index === site.index ? identify(fn) : undefined;
    return identity?.module === site.module && !identity.site.field;
  });
}
