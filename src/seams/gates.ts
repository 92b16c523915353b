// The table's side of a gate: arms it while anything watches, and decides what becomes of each call that reaches it.
import { handOver, markerOf, type Identity } from '../modules/identify.js';
import type { PreparedModule } from '../modules/registry.js';
import { WHOLE_CONSTRUCTOR, type Gate, type Site } from '../protocol.js';
import {
  chainOf,
  classesOf,
  classWithPrototype,
  getOrAdd,
  inheritsFrom,
  isObject,
  tryRead,
  type AnyFunction,
} from '../reflection.js';
import { dispatch, isAnswering, PASS, type Entrance } from '../table/dispatch.js';
import type { Seam } from '../table/model.js';
import { isWatched } from '../table/watches.js';

const { apply, construct } = Reflect;

/** Can be destructured to any depth without running a default. Its iterator ends, for the sake of rest elements. */
export const dummy: unknown = new Proxy(() => {}, {
  get: (_, key) => (key === Symbol.iterator ? () => dummies[Symbol.iterator]() : dummy),
});
const dummies = Array.from({ length: 64 }, () => dummy);

/** The gate that the next entry is let through, being the real call that an answer or a spy asked for. */
let letThrough: GateSite | undefined;
/** The prototype of the instance that is being built with every constructor suppressed. */
let hollow: object | undefined;

let heldSites = 0;

export const hasHeldSites = (): boolean => heldSites > 0;

export function buildHollow(type: AnyFunction, sites: GateSite[]): object {
  const outer = hollow;
  hollow = type.prototype;
  for (const site of sites) site.hold();
  try {
    return construct(type, []) as object;
  } finally {
    hollow = outer;
    for (const site of sites) site.release();
  }
}

export class GateSite {
  /** Takes plain calls. */
  calls: Seam | undefined;
  /** Calls the function that the gate is in, on a receiver. For most sites that is the same function every time. */
  invoke: ((receiver: unknown, args: unknown[]) => unknown) | undefined;
  /** The function itself, for a site that passes only its named parameters. */
  fn: AnyFunction | undefined;
  /** Takes `new`, by the prototype of the class. A class in a factory has one gate for all its evaluations. */
  readonly constructions = new WeakMap<object, Seam>();
  /** Watched while the constructor, or a field's initializer, is suppressed. */
  readonly suppressions = new Map<number, Seam>();
  /** The same site in an earlier copy of the module, whose `new` and suppressions hold for this one too. */
  lender: GateSite | undefined;
  private holds = 0;
  private readonly gate: Gate;
  private readonly entrance: Entrance;
  /** Instances of a base class that are being built for real. */
  private readonly admitted = new WeakSet<object>();

  constructor(
    readonly module: PreparedModule,
    readonly index: number,
    readonly site: Site,
  ) {
    const gate = (receiver: unknown, newTarget: unknown, ...args: unknown[]): boolean => {
      if (site.class) return this.enterConstructor(receiver as object, newTarget as AnyFunction, args);
      if (this.isLetThrough()) return false;
      if ((this.suppressions.size > 0 || this.lender) && this.suppresses(receiver, WHOLE_CONSTRUCTOR))
        return handOver(undefined);
      if (hollow && newTarget && inheritsFrom(receiver, hollow)) return handOver(undefined);
      if (newTarget) return this.answerNew(newTarget as AnyFunction, this.exactly(args));
      const result = this.calls?.users ? dispatch(this.calls, this.entrance, receiver, this.exactly(args)) : PASS;
      return result !== PASS && handOver(result);
    };
    this.gate = Object.assign(gate, {
      claims: (receiver: unknown) => letThrough !== this && isWatched(this.calls, receiver),
      skips: (instance: object, field: number) => this.skips(instance, field),
    });
    this.entrance = { entry: gate, ownFrames: 1, callReal: (receiver, args) => this.callReal(receiver, args) };
  }

  hold(): void {
    heldSites++;
    if (this.holds++ === 0) this.module.arm(this.index, this.gate);
  }

  release(): void {
    heldSites--;
    if (--this.holds === 0) this.module.arm(this.index, undefined);
  }

  private isLetThrough(): boolean {
    if (letThrough !== this) return false;
    letThrough = undefined;
    return true;
  }

  private through<Result>(run: () => Result): Result {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it marks a gate, and stands in for no `this`
    letThrough = this;
    try {
      return run();
    } finally {
      letThrough = undefined;
    }
  }

  private callReal(receiver: unknown, args: unknown[]): unknown {
    const run = (): unknown => this.invoke?.(receiver, args);
    if (!this.site.lazy) return this.through(run);
    // This gate is reached by the first `next()`, not by the call.
    const generator = this.through(run) as Generator;
    const { next } = generator;
    generator.next = (...sent) => {
      delete (generator as Partial<Generator>).next;
      return this.through(() => apply(next, generator, sent) as IteratorResult<unknown>);
    };
    return generator;
  }

  private exactly(args: unknown[]): unknown[] {
    if (this.site.legacyArguments) {
      const all = tryRead(() => (this.fn as { arguments?: unknown } | undefined)?.arguments);
      if (all) return Array.from(all as ArrayLike<unknown>);
    } else if (!this.site.arrow) {
      return args;
    }
    while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
    return args;
  }

  /** The prototype that the lender's copy of the module has in place of this one. */
  private lentPrototype(prototype: object): object | undefined {
    const type = this.lender && classWithPrototype(prototype);
    const marker = type && markerOf(type);
    const isOfModule = marker?.key === this.module.registration.key;
    return isOfModule && this.lender ? sitesInUse(this.lender.module).get(marker.index)?.fn?.prototype : undefined;
  }

  private constructionOf(prototype: object): Seam | undefined {
    const own = this.constructions.get(prototype);
    const seam = own?.users ? own : this.lender?.constructions.get(this.lentPrototype(prototype) ?? prototype);
    return seam?.users ? seam : undefined;
  }

  private answerNew(newTarget: AnyFunction, args: unknown[]): boolean {
    // A stub on a constructor function answers `new` too, unless `new` has its own.
    const own = this.constructionOf(newTarget.prototype);
    const seam = own ?? (newTarget === this.fn ? this.calls : undefined);
    if (!seam?.users) return false;
    const callReal = (_: unknown, realArgs: unknown[]): unknown => this.through(() => construct(newTarget, realArgs));
    const result = dispatch(seam, { ...this.entrance, callReal }, undefined, args);
    return result !== PASS && handOver(result);
  }

  private enterConstructor(instance: object, newTarget: AnyFunction, args: unknown[]): boolean {
    const shape = this.site.class;
    const isReal = shape?.derived ? this.isLetThrough() : this.admits(instance);
    if (!isReal && newTarget.prototype !== hollow && this.answerNew(newTarget, args)) return true;
    if (!this.suppresses(newTarget.prototype, WHOLE_CONSTRUCTOR)) return false;
    if (!shape?.preamble) return handOver(undefined);
    if (args[0] === dummy) return false;
    // The constructor must run as far as its lowered fields, yet none of its defaults may.
    const type =
      this.fn ?? classesOf(newTarget.prototype).find((own) => markerOf(own)?.index === this.index) ?? newTarget;
    return handOver(this.through(() => construct(type, dummies, newTarget)));
  }

  /** The fields of a base class run before its gate, so either may be the first to meet a real instance. */
  private admits(instance: object): boolean {
    if (this.isLetThrough()) this.admitted.add(instance);
    return this.admitted.has(instance);
  }

  private suppresses(object: unknown, field: number): boolean {
    if (!isObject(object) || object === globalThis) return false;
    if (hollow && this.site.class && inheritsFrom(object, hollow)) return true;
    const isLent = (prototype: object): boolean => !!this.lender?.suppresses(this.lentPrototype(prototype), field);
    return isWatched(this.suppressions.get(field), object) || (!!this.lender && chainOf(object).some(isLent));
  }

  private skips(instance: object, field: number): boolean {
    const isReal = field === WHOLE_CONSTRUCTOR || this.site.class?.derived || this.admits(instance);
    if (this.suppresses(instance, WHOLE_CONSTRUCTOR) || this.suppresses(instance, field)) return true;
    if (isReal) return false;
    // The gate is about to replace this instance, or to build it again.
    const seam = this.constructionOf(Object.getPrototypeOf(instance) as object);
    return !!seam && !isAnswering(seam) && isWatched(seam, undefined);
  }
}

const sitesByModule = new WeakMap<PreparedModule, Map<number, GateSite>>();

export const sitesInUse = (module: PreparedModule): Map<number, GateSite> =>
  getOrAdd(sitesByModule, module, () => new Map());

export function gateSite({ module, index }: Pick<Identity, 'module' | 'index'>): GateSite {
  return getOrAdd(sitesInUse(module), index, () => new GateSite(module, index, module.manifest.sites[index] as Site));
}
