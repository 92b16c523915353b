import type { Call } from './answers.js';
import type { AnyClass, AnyFunction, Handle, Instance, Primitive, Unchecked } from './shared.js';
import type { ArgumentsOf, ConstructSignatures } from './signatures.js';

export type { Handle };

/** A call that matched no stub, as given to an `unstubbed` function. */
export interface UnstubbedCall extends Call {
  /** The name of what was called. */
  readonly name: string;
}

/**
 * How a mock of `Owner` behaves.
 * @example
 * mockStatic(rates, { except: ['round'], unstubbed: 'throw' });
 */
export interface MockOptions<Owner = Unchecked> {
  /** Mock these members, and leave the others real. */
  only?: readonly (keyof Owner)[];
  /** Leave these members real. */
  except?: readonly (keyof Owner)[];
  /** What a call that matches no stub does. `'self'` suits builders, and `'deep'` chains of calls. */
  unstubbed?: 'default' | 'real' | 'throw' | 'self' | 'deep' | ((call: UnstubbedCall) => unknown);
  /** Stubs must first be used in the order they were made. */
  ordered?: boolean;
  /** Record a deep copy of the arguments, for code that mutates them later. */
  snapshotArguments?: boolean;
  /** Shown in messages. */
  name?: string;
}

/** Any part of the data of a `T`, at any depth. */
export type MockValues<T> = { [Key in keyof T]?: PartOf<T[Key]> };

type PartOf<T> = T extends Primitive | AnyClass
  ? T
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? readonly PartOf<Item>[]
      : T
    : T | MockValues<T>;

interface ClassOf<T> extends AnyClass {
  readonly prototype: T;
}

// NoInfer, as a member of a union, makes TypeScript 5.4 reject every property of a literal as unknown.
type Uninferred<T> = [T][T extends unknown ? 0 : never];

// A generic class takes its type arguments from where its mock is wanted, if anywhere, and else from its constraints.
type MockOf<Class extends AnyClass, Wanted> = [Instance<Class>] extends [Wanted]
  ? Instance<Class>
  : [unknown extends Class['prototype'] ? Instance<Class> : Class['prototype']] extends [Wanted]
    ? Wanted
    : Instance<Class>;

/** The type of `mock`. */
export interface Mock {
  <Class extends AnyClass, Wanted = unknown>(
    type: Class,
    options?: MockOptions<NoInfer<Instance<Class>>>,
  ): MockOf<Class, Wanted>;
  <T extends object = Unchecked>(
    valuesOrClass?: MockValues<Uninferred<T>> | ClassOf<T>,
    options?: MockOptions<NoInfer<T>>,
  ): T;
}

/** The type of `fn`. */
export type Fn = <F extends AnyFunction = AnyFunction>(name?: string) => F;

/** The type of `mockStatic` and `spyStatic`. */
export type MockStatic = <Owner extends object>(owner: Owner, options?: MockOptions<NoInfer<Owner>>) => Handle;

/** The type of `spy`. */
export interface Spy {
  (target: AnyClass): Handle;
  <Owner extends object>(object: Owner): Owner;
  <Owner extends object>(owner: Owner, key: keyof Owner): Handle;
}

/** One use of `new`, as given to the `init` of `mockConstruction`. */
export interface Construction<List = unknown[]> {
  readonly args: List;
  /** Counts from 1. */
  readonly count: number;
}

/** What `mockConstruction` returns. */
export interface ConstructionHandle<T> extends Handle {
  /** The mocks made so far, oldest first. */
  readonly constructed: T[];
}

/** The type of `mockConstruction`. */
export type MockConstruction = <Class extends AnyClass>(
  type: Class,
  init?: (mock: Instance<Class>, construction: Construction<ArgumentsOf<ConstructSignatures<Class>>>) => void,
) => ConstructionHandle<Instance<Class>>;
