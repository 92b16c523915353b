// Targets for the parts of a class that run as it is built.
import { identify } from '../modules/identify.js';
import { lineageOf } from '../modules/privates.js';
import { WHOLE_CONSTRUCTOR } from '../protocol.js';
import { classesOf, getOrAdd, isEsClass, nameOf, type AnyFunction } from '../reflection.js';
import { invalid, noSuchMember } from '../report/usage.js';
import { constructorSite } from '../seams/construction.js';
import type { GateSite } from '../seams/gates/site.js';
import { GateSuppressions } from '../seams/gates/suppressions.js';
import { notPrepared } from '../report/unprepared.js';
import type { Seam, Target } from '../table/model.js';

function suppressionTarget(site: GateSite, field: number, type: AnyFunction, name: string): Target {
  const make = (): Seam => ({
    name,
    flavour: 'plain',
    users: 0,
    open: () => site.latch.hold(),
    close: () => site.latch.release(),
  });
  return { seam: getOrAdd(site.suppressions.seams, field, make), name, within: type.prototype };
}

const preparedSites = (type: AnyFunction): GateSite[] =>
  [...new Set([type, ...classesOf(type.prototype)])].flatMap((ancestor) => constructorSite(ancestor) ?? []);

function requirePrepared(type: AnyFunction, part: string): void {
  if (!identify(type)) throw notPrepared(`The ${part} of ${nameOf(type)} cannot be suppressed`, type);
}

/** One for the class, and one for each prepared ancestor. */
export function constructorTargets(type: AnyFunction): Target[] {
  requirePrepared(type, 'constructor');
  return preparedSites(type).map((site) =>
    suppressionTarget(site, WHOLE_CONSTRUCTOR, type, `the constructor of ${site.latch.site.name}`),
  );
}

export function fieldTargets(type: AnyFunction, name: string): Target[] {
  requirePrepared(type, 'field');
  const fields = preparedSites(type).flatMap((site) =>
    (site.latch.site.class?.fields ?? []).map((field, index) => ({ ...field, site, index })),
  );
  const named = fields.filter((field) => field.name === name);
  if (named.length === 0)
    throw noSuchMember(
      nameOf(type),
      name,
      fields.map((field) => field.name),
      'instance field',
    );
  const guarded = named.filter((field) => field.guarded && field.site === named[0]?.site);
  if (guarded.length === 0) {
    const remedy = named[0]?.flavour
      ? `It holds a function: use suppress(${nameOf(type)}.prototype, '${name}').`
      : `Use constructorOf(${nameOf(type)}) if the constructor assigns it.`;
    throw invalid(`${nameOf(type)}.${name} has no initializer that can be skipped. ${remedy}`);
  }
  return guarded.map(({ site, index }) =>
    suppressionTarget(site, index, type, `the initializer of ${nameOf(type)}.${name}`),
  );
}

/** Whether an instance can be built, private members and all, with none of its code running. */
export const isWhollyPrepared = (type: AnyFunction): boolean =>
  isEsClass(type) && lineageOf(type).every((ancestor) => identify(ancestor));

export const hollowInstance = (type: AnyFunction): object =>
  GateSuppressions.buildHollow(
    type,
    preparedSites(type).map((site) => site.suppressions),
  );
