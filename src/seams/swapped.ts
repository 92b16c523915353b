// Seams for functions that have no gate. Such a function is replaced, where it is held, by a proxy of itself.
import { host } from '../host.js';
import {
  flavourOf,
  getOrAdd,
  keyText,
  nameOf,
  tryRead,
  type AnyFunction,
  type Key,
  type Property,
} from '../reflection.js';
import { relativeToRoot } from '../report/places.js';
import { requireLoader } from '../report/usage.js';
import { dispatch, PASS, type Entrance } from '../table/dispatch.js';
import type { Seam, Target, Undo } from '../table/model.js';
import { VIEW_KEYS, viewProperty } from '../table/runner-view.js';
import { isCalledByTooling } from './callers.js';
import { moduleHolders, redefine, standardHolders, type Holder } from './holders.js';
import { withOwnPromisifiedForm } from './promisified.js';
import { notPrepared } from './unprepared.js';

const { apply, construct, get } = Reflect;

/** The target behind each function that we put in the place of another, and behind each member of a mock. */
export const targetsOfStandIns = new WeakMap<object, Target>();

abstract class SwappedSeam implements Seam {
  users = 0;
  readonly target: Target;
  /** A built-in, which the tooling uses too. */
  isStandard = false;
  protected undos: Undo[] = [];

  constructor(
    public name: string,
    readonly flavour: Seam['flavour'],
  ) {
    this.target = { seam: this, name };
  }

  get realInsideAnswers(): boolean {
    return this.isStandard;
  }

  protected abstract swap(): void;

  open(): void {
    requireLoader(this.name);
    try {
      this.swap();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
    if (this.isStandard) host()?.syncBuiltins?.();
  }

  protected hold(holder: Holder, standIn: unknown): boolean {
    const undo = holder.write(standIn);
    // Fake timers, say, may have replaced it since. What they put back later passes calls on.
    if (undo) this.undos.push(() => holder.read() === standIn && undo());
    return !!undo;
  }

  protected call(entrance: Entrance, receiver: unknown, args: unknown[]): unknown {
    const isOurs = this.users > 0 && !(this.isStandard && isCalledByTooling(entrance.entry));
    const result = isOurs ? dispatch(this, entrance, receiver, args) : PASS;
    return result === PASS ? entrance.callReal(receiver, args) : result;
  }

  /** The proxy outlives the seam's watches, since code may have kept it, and then only passes calls on. */
  protected proxyOf(original: AnyFunction, real: () => AnyFunction = () => original): AnyFunction {
    const callReal: Entrance['callReal'] = (receiver, args) => apply(real(), receiver, args);
    const trap = (_: AnyFunction, receiver: unknown, args: unknown[]): unknown => this.call(entrance, receiver, args);
    const entrance: Entrance = { entry: trap, ownFrames: 0, callReal };
    const proxy: AnyFunction = new Proxy(original, {
      apply: trap,
      construct: (_, args, newTarget) =>
        construct(original, args, newTarget === proxy ? original : newTarget) as object,
      has: (_, key) => (this.users > 0 && VIEW_KEYS.includes(key)) || key in original,
      get: (_, key) =>
        this.users > 0 && VIEW_KEYS.includes(key) ? viewProperty(this.target, key) : get(original, key),
    });
    targetsOfStandIns.set(proxy, this.target);
    return proxy;
  }
}

/** One function, wherever it can be found. */
class FunctionSeam extends SwappedSeam {
  private readonly proxy: AnyFunction;
  /** Kept once found, since the search reads thousands of properties. */
  private standard: [Holder, string][] | undefined;
  /** Holders that tests have named, which no search would find. */
  private readonly named = new Map<object, Holder[]>();

  constructor(private readonly original: AnyFunction) {
    super(nameOf(original), flavourOf(original));
    const callReal: Entrance['callReal'] = (receiver, args) => apply(original, receiver, args);
    this.proxy = this.proxyOf(
      withOwnPromisifiedForm(original, (entry, args) => this.call({ entry, ownFrames: 0, callReal }, undefined, args)),
    );
  }

  nameHolders(owner: object, holders: Holder[], name: string): void {
    if (this.users === 0) {
      this.named.clear();
      this.name = this.target.name = name;
    } else {
      for (const holder of holders) if (holder.read() === this.original) this.hold(holder, this.proxy);
    }
    this.named.set(owner, holders);
  }

  protected swap(): void {
    const { original, proxy } = this;
    const standard = this.standard?.length ? this.standard : (this.standard = standardHolders(original));
    const { holders, imports } = moduleHolders(original);
    const named = [...this.named.values()];
    this.isStandard = standard.length > 0;
    if (standard[0] && named.length === 0) this.name = this.target.name = standard[0][1];
    for (const holder of [...holders, ...standard.map(([found]) => found), ...named.flat()]) {
      if (holder.read() === original) this.hold(holder, proxy);
    }
    if (this.isStandard) host()?.syncBuiltins?.();

    const stuck = imports.find(([binding]) => tryRead(binding.read) === original);
    if (stuck) {
      const problem = `${this.name} cannot be intercepted where ${relativeToRoot(stuck[1])} imports it by name`;
      throw notPrepared(problem, original, this.isStandard ? 'Import the whole module there instead.' : '');
    }
    if (this.undos.length === 0 || named.some(([first]) => first?.read() !== proxy)) {
      const remedy = named.length === 0 ? "If an object holds it, name that: when(owner, 'name')." : '';
      throw notPrepared(
        `${this.name} cannot be intercepted, since it has no gate and is held nowhere that can be written`,
        original,
        remedy,
      );
    }
  }
}

/** One member of one object: a method, or both sides of an accessor. */
class MemberSeam extends SwappedSeam {
  private readonly next: PropertyDescriptor = {};

  constructor(
    private readonly owner: object,
    private readonly key: Key,
    readonly property: Property,
    name: string,
  ) {
    super(name, property.descriptor.value ? flavourOf(property.descriptor.value as object) : 'plain');
    const { holder, descriptor } = property;
    for (const part of ['value', 'get', 'set'] as const) {
      const original = descriptor[part] as AnyFunction | undefined;
      // An inherited method is looked up anew, since its prototype may be stubbed too.
      const real =
        holder !== owner && part === 'value'
          ? () => get(Object.getPrototypeOf(owner) as object, key) as AnyFunction
          : undefined;
      if (original) this.next[part] = this.proxyOf(original, real);
    }
    this.target.owner = owner;
  }

  protected swap(): void {
    const { owner, key, next } = this;
    const read = (): unknown => {
      const current = Object.getOwnPropertyDescriptor(owner, key);
      return current && current.value === next.value && current.get === next.get ? next : undefined;
    };
    if (this.hold({ read, write: () => redefine(owner, key, next) }, next)) return;
    const { value, get: getter, set } = this.property.descriptor as { value?: object; get?: object; set?: object };
    const problem = `${this.name} cannot be intercepted, since it has no gate and '${keyText(key)}' cannot be redefined on its owner`;
    throw notPrepared(problem, value ?? getter ?? set ?? owner);
  }
}

const functionSeams = new WeakMap<object, FunctionSeam>();
const memberSeams = new WeakMap<object, Map<Key, MemberSeam>>();

/** `holders` starts with the one that the test reads the function through. */
export function swappedFunction(fn: AnyFunction, via?: { owner: object; holders: Holder[]; name: string }): Target {
  const seam = getOrAdd(functionSeams, fn, () => new FunctionSeam(fn));
  if (via) seam.nameHolders(via.owner, via.holders, via.name);
  return seam.target;
}

export function swappedMember(owner: object, key: Key, property: Property, name: string, isStandard: boolean): Target {
  const seams = getOrAdd(memberSeams, owner, () => new Map<Key, MemberSeam>());
  let seam = seams.get(key);
  const known = seam?.property.descriptor;
  if (!seam || known?.value !== property.descriptor.value || known?.get !== property.descriptor.get) {
    seams.set(key, (seam = new MemberSeam(owner, key, property, name)));
  }
  seam.isStandard = isStandard;
  return seam.target;
}
