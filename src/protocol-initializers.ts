// The part of the protocol that is about load-time work.

/** Load-time code that has a guard. */
export interface Initializer {
  /** What `only` and `except` call it. These are shown by `explain`. */
  names: string[];
  /** The functions that it calls, by which it can be named too. Its outermost work comes first. */
  calls?: string[];
  /** The variables and fields that it gives a value. */
  binds?: string[];
  /** The variables, and `name.property` paths, that it reads as it runs. `()` marks a key of `callables`. */
  reads?: string[];
  /** The paths whose being `undefined` would make it throw. `()` marks one that it calls, and `?` a part that may be missing. */
  needs?: string[];
  /** The paths by which it reads imports, each with the name that it is exported under. */
  imports?: [string, string][];
  /** The initializer that decides whether it is reached: the statement that holds it, or a condition. */
  within?: number;
  /** What it gives when it is skipped, where `undefined` would keep the module from loading or from being named. */
  standIn?: StandIn;
  /** It is a value, rather than a statement. */
  isValue?: true;
  /** Kept unless it is named, is given a value, or depends on something suppressed. */
  harmless?: true;
  /** A statement, a block or an IIFE whose own statements are initializers too. */
  holds?: true;
  /** The call that makes a decorator. What it is given is `within` it. */
  decorates?: true;
  /** A statement that follows a lowered static field. It may be a static block, whose one name is then its call. */
  mayBeBlock?: true;
  /** It only marks the place after which its `binds` can be written. */
  declares?: true;
}

/** A destructuring pattern, with `null` at each leaf. */
export type Shape = null | Shape[] | { entries: [string, Shape][] };

export type StandIn =
  | 'class'
  | 'key'
  | 'list'
  /** An empty object. */
  | 'exports'
  | 'prototype'
  /** Gives back the function that it is asked to wrap. */
  | 'wrapper'
  /** Can be read, called and printed without end, for a decorator. */
  | 'anything'
  | { value: unknown }
  | { shape: Shape }
  /** An object that inherits from this constructor's prototype. */
  | { parent: string };

/** The use that a value is about to be put to, which a lacking one must survive. */
export type Care =
  | 'class'
  | 'key'
  | 'list'
  | 'pattern'
  | 'decorator'
  /** A property is read from it. */
  | 'object'
  /** Its `forEach` is called. */
  | 'each'
  /** It is called, or its method is, and may throw for want of an argument. */
  | 'callee'
  | 'receiver'
  /** What such a callee has constructed. */
  | 'result';

/** The variables that an initializer's guard hands over, in order, so that its paths can be looked at. */
export function rootsOf({ needs = [], imports = [] }: Partial<Initializer> = {}): string[] {
  return [...new Set([...needs, ...imports.map(([path]) => path)].map((path) => path.replace(/[?.(].*/, '')))];
}

export interface InitializerLink {
  /** Present only while something is suppressed. */
  readonly skip: ((initializer: number, ...roots: (() => unknown)[]) => boolean) | undefined;
  standIn(initializer: number): unknown;
  careful(initializer: number, care: Care): (value: unknown) => unknown;
  /** Runs an `import()` or a `require()`, and words its failure if a suppressed value may be the reason. */
  explaining(load: () => unknown, isImport: boolean): unknown;
}

/** A call of `suppressStaticInitializationFor`, read from the source. */
export interface SuppressionRequest {
  importer: string;
  /** The arguments as they are written, for messages. */
  text: string;
  /** Absent when the arguments are not literals. */
  literals?: unknown[];
  /** Given by a host that resolves specifiers as it transforms; `null` if this one does not resolve. */
  resolved?: string | null;
  hoisted: boolean;
}
