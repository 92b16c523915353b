// A function that is declared inside another, by its name: every closure that has been made of it, or will be.
import { identify } from '../modules/identify.js';
import { moduleOf } from '../modules/namespaces.js';
import type { PreparedModule } from '../modules/registry.js';
import type { Site } from '../protocol.js';
import { isFunction } from '../reflection.js';
import { severalNested } from '../report/members.js';
import { gatedSeam } from '../seams/gates/seam.js';
import { originalOf } from '../seams/stand-ins.js';
import { wrappedSiteOf } from '../seams/swaps/wrapped.js';
import type { Target } from '../table/model.js';
import { layersOf, renderSlotOf, vueFunctionOf } from './components.js';

/** A whole module, or what is inside some of its sites. */
interface Region {
  module: PreparedModule;
  root?: number;
}

export function moduleOfComponent(owner: object): PreparedModule | undefined {
  const fn = vueFunctionOf(owner);
  return fn && identify(originalOf(fn))?.module;
}

/** Narrowest first. What a wrapper has made of a function stands for that function, too. */
function regionsOf(owner: object): Region[] {
  const sites = layersOf(owner).flatMap((layer) => {
    const fn = originalOf(renderSlotOf(layer)?.fn ?? layer);
    return isFunction(fn) ? [wrappedSiteOf(fn), identify(fn)] : [];
  });
  const module = moduleOf(owner) ?? moduleOfComponent(owner);
  return [
    ...sites.flatMap((site) => (site ? { module: site.module, root: site.index } : [])),
    ...(module ? [{ module }] : []),
  ];
}

interface Nested {
  index: number;
  site: Site;
  /** The functions and classes around it, innermost first, as far as the region's root. */
  around: Site[];
}

function nestedIn({ module, root }: Region): Nested[] {
  const { sites } = module.manifest;
  return sites.flatMap((site, index) => {
    if (site.class || site.field || (site.key ?? site.ownName) === undefined || site.key?.[0] === '#') return [];
    const around: Site[] = [];
    let { parent } = site;
    for (; parent !== undefined && parent !== root; parent = sites[parent]?.parent) around.push(sites[parent] as Site);
    return parent === root ? { index, site, around } : [];
  });
}

const qualifiedName = ({ site, around }: Nested): string =>
  [...around.slice(0, 1).map(({ name }) => name), site.key ?? site.ownName].join('.');

const goesBy = (nested: Nested, name: string): boolean =>
  [nested.site.key, nested.site.ownName, nested.site.name, qualifiedName(nested)].includes(name);

/** As it compiles TypeScript or JSX, esbuild numbers a name that hides another: the inner `tax` becomes `tax2`. */
function renamedIn(region: Region, name: string): Nested[] {
  const { registration, manifest } = region.module;
  const hidesAnother = !!region.module.binding(name) || manifest.sites.some(({ key }) => key === name);
  if (!hidesAnother || !/\.([cm]?ts|[jt]sx)$/.test(registration.file)) return [];
  return nestedIn(region).filter(
    ({ site: { key } }) => key?.startsWith(name) && /^([2-9]|[1-9]\d)$/.test(key.slice(name.length)),
  );
}

const siteTarget = (module: PreparedModule, index: number): Target => gatedSeam(module, [index]).target;

export function nestedTarget(owner: object, ownerName: string, name: string): Target | undefined {
  for (const region of regionsOf(owner)) {
    const exact = nestedIn(region).filter((nested) => goesBy(nested, name));
    const all = exact.length > 0 ? exact : renamedIn(region, name);
    // A function's own comes before one of the same name that is deeper in it.
    const depth = region.root === undefined ? Infinity : Math.min(...all.map(({ around }) => around.length));
    const found = all.filter(({ around }) => around.length <= depth);
    if (found.length === 1) return siteTarget(region.module, (found[0] as Nested).index);
    if (found.length === 0) continue;
    const { sites } = region.module.manifest;
    const choices = found.map(({ site }) => ({ name: site.name, around: sites[site.parent ?? -1]?.name }));
    throw severalNested(ownerName, name, choices);
  }
  return undefined;
}

export const nestedNamesOf = (owner: object): string[] =>
  regionsOf(owner)
    .flatMap(nestedIn)
    .flatMap(({ site }) => site.key ?? site.ownName ?? []);

/** The nested functions that nothing outside holds by a key, which are recorded along with their module. */
export const privateNestedTargets = (module: PreparedModule): Target[] =>
  nestedIn({ module }).flatMap(({ site, index }) =>
    site.closure && !site.member && !site.wrapped ? siteTarget(module, index) : [],
  );
