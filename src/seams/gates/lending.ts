// What a test has set up on a module holds for a new copy of it too, after `importFresh` or `resetModules`.
import { markerOf } from '../../modules/identify.js';
import { copiesOf, type PreparedModule } from '../../modules/registry.js';
import { classWithPrototype } from '../../reflection.js';
import { scopeAroundIsolate } from '../../table/current.js';
import type { Seam } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { watchesOf } from '../../table/watches.js';
import { Latch } from './latch.js';
import type { GatedSeam } from './seam.js';
import { gateSite, sitesInUse, type GateSite } from './site.js';

export function lendSeams(copy: PreparedModule): void {
  if (Latch.held === 0) return;
  const earlier = copiesOf(copy.registration.key).slice(1);
  for (const lender of earlier.flatMap((module) => [...sitesInUse(module).values()])) {
    const scope = scopeAroundIsolate();
    const isWatched = (seam: Seam | undefined): boolean => !!seam && watchesOf(scope, seam).length > 0;
    const { latch, calls, constructions, suppressions } = lender;
    const site = (): GateSite => gateSite({ module: copy, index: latch.index });
    if (isWatched(calls.seam) && !site().calls.lender) (calls.seam as GatedSeam).lendTo(site(), lender);
    const prototype = constructions.type?.prototype;
    const building = [prototype && constructions.seams.get(prototype), ...suppressions.seams.values()];
    if (building.some(isWatched) && !site().constructions.lent) lendBuilding(lender, site(), scope);
  }
}

function lendBuilding(lender: GateSite, { latch, constructions, suppressions }: GateSite, scope: Scope): void {
  /** What the lender's copy of the module has in place of a prototype. */
  const lendersOwn = (prototype: object): object | undefined => {
    const type = classWithPrototype(prototype);
    const marker = type && markerOf(type);
    const isOfModule = marker?.key === latch.module.registration.key;
    return isOfModule ? sitesInUse(lender.latch.module).get(marker.index)?.constructions.type?.prototype : undefined;
  };
  constructions.lent = (prototype) => lender.constructions.seams.get(lendersOwn(prototype) ?? prototype);
  suppressions.lent = (prototype, field) => lender.suppressions.apply(lendersOwn(prototype), field);
  latch.hold();
  scope.own(() => {
    constructions.lent = suppressions.lent = undefined;
    latch.release();
  });
}
