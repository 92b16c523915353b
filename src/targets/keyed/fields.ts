// A function-valued field, named through the prototype, stands for that field of every instance.
import { identify } from '../../modules/identify.js';
import { classesOf, isEsClass, type Key } from '../../reflection.js';
import { gatedSeam } from '../../seams/gates/seam.js';
import type { Target } from '../../table/model.js';

/** Nearest class first. */
export function functionFieldsOf(prototype: object): Map<Key, Target> {
  const targets = new Map<Key, Target>();
  for (const type of classesOf(prototype)) {
    const identity = isEsClass(type) ? identify(type) : undefined;
    for (const { name, site } of identity?.site.class?.fields ?? []) {
      if (!identity || site === undefined || name[0] === '#' || targets.has(name)) continue;
      const seam = gatedSeam(identity.module, [site]);
      targets.set(name, { seam, name: seam.name, owner: prototype, within: prototype });
    }
  }
  return targets;
}
