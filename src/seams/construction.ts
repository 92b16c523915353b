// Seams for `new`. A prepared class is caught in its constructor, and any other where prepared code says `new`.
import { identify } from '../modules/identify.js';
import { getOrAdd, isObject, nameOf, type AnyFunction } from '../reflection.js';
import { dispatch, PASS, type Entrance } from '../table/dispatch.js';
import type { Seam, Target } from '../table/model.js';
import { showToRunner } from '../table/runner-view.js';
import { gateSite, type GateSite } from './gates/site.js';
import { standIns } from './routed-new.js';

const targets = new WeakMap<object, Target>();

/** The gate in a class's constructor, or in a constructor function. */
export function constructorSite(type: AnyFunction): GateSite | undefined {
  const identity = identify(type);
  const site = identity && gateSite(identity);
  if (site) site.constructions.type = type;
  return site;
}

export function constructionTarget(type: AnyFunction): Target {
  return getOrAdd(targets, type, () => {
    const site = constructorSite(type);
    const name = `new ${site?.latch.site.class && nameOf(type) === 'anonymous' ? site.latch.site.name : nameOf(type)}`;
    const seam: Seam = {
      name,
      flavour: 'plain',
      users: 0,
      realInsideAnswers: true,
      makeDefault: () => Object.create(type.prototype ?? null) as object,
      open() {
        site?.constructions.seams.set(type.prototype, seam);
        if (site) site.latch.hold();
        else standIns.set(type, standInFor(type, seam));
      },
      close() {
        site?.latch.release();
        standIns.delete(type);
      },
    };
    const target: Target = { seam, name, owner: type, attach: () => showToRunner(type, target) };
    return target;
  });
}

/** For a mock that can be constructed, whose `new` needs no seam of this kind. */
export const setConstructionTarget = (type: object, target: Target): void => void targets.set(type, target);

export const isConstructionWatched = (type: object): boolean => !!targets.get(type)?.seam.users;

function standInFor(type: AnyFunction, seam: Seam): unknown {
  const entrance: Entrance = { entry: standIn, ownFrames: 0, callReal: (_, args) => Reflect.construct(type, args) };
  function standIn(...args: unknown[]): unknown {
    const result = dispatch(seam, entrance, undefined, args);
    return result === PASS ? Reflect.construct(type, args) : isObject(result) ? result : seam.makeDefault?.();
  }
  return standIn;
}
