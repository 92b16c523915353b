// What a gate does with `new`, and with a constructor or a field's initializer that is suppressed.
import { construct } from '../../built-ins.js';
import { handOver, markerOf } from '../../modules/identify.js';
import { WHOLE_CONSTRUCTOR } from '../../protocol.js';
import { classesOf, type AnyFunction } from '../../reflection.js';
import { dispatch, isAnswering, PASS } from '../../table/dispatch.js';
import type { Origin, Seam } from '../../table/model.js';
import { isWatched } from '../../table/watches.js';
import { dummies, dummy, type Latch } from './latch.js';
import type { GateSuppressions } from './suppressions.js';

const NO_RECEIVER: Origin = { receiver: undefined };

export class GateConstructions {
  /** By the prototype of the class. A class in a factory has one gate for all its evaluations. */
  readonly seams = new WeakMap<object, Seam>();
  /** The class that a test has named last. */
  type: AnyFunction | undefined;
  /** Finds the seam that an earlier copy of the module has for a prototype of this one. */
  lent: ((prototype: object) => Seam | undefined) | undefined;
  /** Instances of a base class that are being built for real. */
  private readonly admitted = new WeakSet<object>();

  constructor(
    private readonly latch: Latch,
    private readonly suppressions: GateSuppressions,
  ) {}

  seamOf(prototype: object): Seam | undefined {
    const own = this.seams.get(prototype);
    const seam = own?.users ? own : this.lent?.(prototype);
    return seam?.users ? seam : undefined;
  }

  answer(seam: Seam | undefined, newTarget: AnyFunction, args: unknown[], closure?: object): boolean {
    if (!seam?.users) return false;
    const callReal = (_: unknown, realArgs: unknown[]): unknown =>
      this.latch.through(() => construct(newTarget, realArgs));
    const entrance = { entry: this.latch.gate, ownFrames: 1, callReal };
    const result = dispatch(seam, entrance, undefined, args, { receiver: undefined, closure });
    return result !== PASS && handOver(result);
  }

  enterClass(instance: object, newTarget: AnyFunction, args: unknown[]): boolean {
    const { latch, suppressions } = this;
    const { prototype } = newTarget;
    const shape = latch.site.class;
    const isReal = shape?.derived ? latch.letsThrough() : this.admits(instance);
    if (!isReal && !suppressions.isHollow(prototype) && this.answer(this.seamOf(prototype), newTarget, args))
      return true;
    if (!suppressions.apply(prototype, WHOLE_CONSTRUCTOR)) return false;
    if (!shape?.preamble) return handOver(undefined);
    if (args[0] === dummy) return false;
    // The constructor must run as far as its lowered fields, yet none of its defaults may.
    const type = classesOf(prototype).find(
      (own) => markerOf(own)?.index === latch.index && markerOf(own)?.key === latch.module.registration.key,
    );
    return handOver(latch.through(() => construct(type ?? newTarget, dummies, newTarget)));
  }

  skipsField(instance: object, field: number): boolean {
    const isReal = field === WHOLE_CONSTRUCTOR || this.latch.site.class?.derived || this.admits(instance);
    if (this.suppressions.apply(instance, WHOLE_CONSTRUCTOR) || this.suppressions.apply(instance, field)) return true;
    if (isReal) return false;
    // The gate is about to replace this instance, or to build it again.
    const seam = this.seamOf(Object.getPrototypeOf(instance) as object);
    return !!seam && !isAnswering(seam) && isWatched(seam, NO_RECEIVER);
  }

  /** The fields of a base class run before its gate, so either may be the first to meet a real instance. */
  private admits(instance: object): boolean {
    if (this.latch.letsThrough()) this.admitted.add(instance);
    return this.admitted.has(instance);
  }
}
