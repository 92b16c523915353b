// A real call calls the function anew, so the gate's function must be found: for a closure, that very one.
import { apply } from '../../built-ins.js';
import { identify, markerOf } from '../../modules/identify.js';
import { valueAlong } from '../../modules/paths.js';
import { chainOf, isFunction, isObject, tryRead, type AnyFunction } from '../../reflection.js';
import type { Origin } from '../../table/model.js';
import { originalOf } from '../stand-ins.js';
import type { Latch } from './latch.js';

export interface GateOrigin extends Origin {
  /** The token that the gate passed, which `closure` may leave out. */
  token?: object;
  /** What the gate passed as leading to its function. */
  holder?: unknown;
}

export type Invoke = (receiver: unknown, args: unknown[]) => unknown;

/** For a `#private` member, which only its class can read. Gives nothing for a call that is another class's. */
export type PrivateCall = (origin: Origin) => Invoke | undefined;

export class RealCalls {
  readonly privateCalls = new Map<object, PrivateCall>();
  /** By token. A function with no twins is kept under its latch. */
  private readonly known = new WeakMap<object, AnyFunction>();

  constructor(private readonly latch: Latch) {}

  learn(fn: AnyFunction, token: object | undefined): void {
    this.known.set(token ?? this.latch, fn);
  }

  functionOf(origin: GateOrigin): AnyFunction | undefined {
    const { token } = origin;
    const known = this.known.get(token ?? this.latch);
    if (known) return known;
    for (const candidate of this.candidates(origin)) {
      const fn = originalOf(candidate);
      const identity = isFunction(fn) && markerOf(fn)?.index === this.latch.index ? identify(fn) : undefined;
      if (identity?.module !== this.latch.module || identity.closure !== token) continue;
      this.learn(fn as AnyFunction, token);
      return fn as AnyFunction;
    }
    return undefined;
  }

  private *candidates({ holder, receiver }: GateOrigin): Generator<unknown> {
    const { site, module } = this.latch;
    const key = site.key ?? site.name.slice(site.name.lastIndexOf('.') + 1);
    yield holder;
    yield valueAlong(holder, site.path ?? [key]);
    const values = site.closure && site.wrapper === undefined ? [] : module.bindings.map(({ read }) => tryRead(read));
    yield* values;
    for (const value of values) yield valueAlong(value, [key]);
    for (const link of [holder, receiver].filter(isObject).flatMap(chainOf)) {
      for (const own of site.key === undefined ? Reflect.ownKeys(link).slice(0, 500) : [site.key]) {
        const { value, get, set } = Object.getOwnPropertyDescriptor(link, own) ?? {};
        yield* [value, get, set];
      }
    }
  }

  invokerOf(origin: GateOrigin): Invoke | undefined {
    if (this.privateCalls.size > 0) {
      for (const find of this.privateCalls.values()) {
        const invoke = find(origin);
        if (invoke) return invoke;
      }
    }
    const fn = this.functionOf(origin);
    return fn && ((receiver, args) => apply(fn, receiver, args));
  }

  call(invoke: Invoke, receiver: unknown, args: unknown[]): unknown {
    const { latch } = this;
    const result = latch.through(() => invoke(receiver, args));
    if (!latch.site.lazy) return result;
    // This gate is reached by the first `next()`, not by the call.
    const generator = result as Generator;
    const { next } = generator;
    generator.next = (...sent) => {
      delete (generator as Partial<Generator>).next;
      return latch.through(() => apply(next, generator, sent) as IteratorResult<unknown>);
    };
    return generator;
  }

  /** The arguments as they were passed, as far as that can be known. */
  exactArguments(origin: GateOrigin, args: unknown[]): unknown[] {
    const { legacyArguments, arrow } = this.latch.site;
    const all =
      legacyArguments && tryRead(() => (this.functionOf(origin) as { arguments?: unknown } | undefined)?.arguments);
    if (all) return Array.from(all as ArrayLike<unknown>);
    if (legacyArguments || arrow) while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
    return args;
  }
}
