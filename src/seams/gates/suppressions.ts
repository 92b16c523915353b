// Which parts of a class's construction are skipped, and for which objects.
import { chainOf, inheritsFrom, isObject, type AnyFunction } from '../../reflection.js';
import type { Seam } from '../../table/model.js';
import { isWatched } from '../../table/watches.js';
import type { Latch } from './latch.js';

export class GateSuppressions {
  /** Watched while the constructor, or a field's initializer, is suppressed. */
  readonly seams = new Map<number, Seam>();
  /** Whether an earlier copy of the module suppresses a part for a prototype of this one. */
  lent: ((prototype: object, field: number) => boolean) | undefined;
  /** The prototype of the instance that is being built with every constructor suppressed. */
  private hollow: object | undefined;

  constructor(private readonly latch: Latch) {}

  static buildHollow(type: AnyFunction, parts: GateSuppressions[]): object {
    const outer = parts.map(({ hollow }) => hollow);
    for (const part of parts) {
      part.hollow = type.prototype;
      part.latch.hold();
    }
    try {
      return Reflect.construct(type, []) as object;
    } finally {
      parts.forEach((part, index) => {
        part.hollow = outer[index];
        part.latch.release();
      });
    }
  }

  isHollow(prototype: object): boolean {
    return prototype === this.hollow;
  }

  apply(object: unknown, field: number): boolean {
    const { hollow, seams, lent } = this;
    if ((!hollow && !lent && seams.size === 0) || !isObject(object) || object === globalThis) return false;
    if (hollow && inheritsFrom(object, hollow)) return true;
    return (
      isWatched(seams.get(field), { receiver: object }) || (!!lent && chainOf(object).some((link) => lent(link, field)))
    );
  }
}
