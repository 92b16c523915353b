// Where a swapped function may have gone before the swap: into a router, say, that keeps it out of our sight.
import { valueNamed } from '../../modules/paths.js';
import { allModules, type PreparedModule } from '../../modules/registry.js';
import type { Seam, Undo } from '../../table/model.js';
import { gateSite } from '../gates/site.js';
import { originalOf } from '../stand-ins.js';

/** For `const handler = wrap(() => …)`: the site of the function that was handed over, given the value of `handler`. */
export function wrappedSiteOf(value: object): { module: PreparedModule; index: number } | undefined {
  for (const module of allModules()) {
    const indexes = module.wrappedSites.filter((index) => {
      const { name = '', key } = module.manifest.sites[index] ?? {};
      return originalOf(key === undefined ? module.exports : valueNamed(module, name)) === value;
    });
    // With several, there is no telling which is the one that does the work.
    if (indexes.length === 1) return { module, index: indexes[0] as number };
  }
  return undefined;
}

/** A wrapper's calls reach the gate of what it wraps, whoever holds it. `isSeen` says if a call has been recorded. */
export function listenInside(value: object, seam: Seam, isSeen: () => boolean): Undo | undefined {
  const found = wrappedSiteOf(value);
  if (!found) return undefined;
  const { latch, calls } = gateSite(found);
  calls.wrapping = () => (isSeen() ? undefined : seam);
  latch.hold();
  return () => {
    calls.wrapping = undefined;
    latch.release();
  };
}

/** The modules that handed the function to a call as they loaded. */
export const modulesThatHanded = (fn: object): PreparedModule[] =>
  allModules().filter((module) => module.manifest.handed.some((name) => originalOf(valueNamed(module, name)) === fn));

/** The same, for those that read it from this owner. */
export function modulesThatHandedMember(owner: object, key: string): PreparedModule[] {
  const ending = `.${key}`;
  return allModules().filter((module) =>
    module.manifest.handed.some(
      (name) => name.endsWith(ending) && valueNamed(module, name.slice(0, -ending.length)) === owner,
    ),
  );
}
