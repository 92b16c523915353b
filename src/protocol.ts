// All that rewritten code and the interception table know of each other.
import type { Initializer, InitializerLink, SuppressionRequest } from './protocol-initializers.js';

export * from './protocol-initializers.js';

/** The hub lives on `globalThis` under `Symbol.for` of this, since the package can be loaded more than once. */
export const HUB_KEY = 'powerseam';

/** The entry of Jest's `globals` that carries our options to its workers. Our runtime takes it out of the tests' sight. */
export const JEST_GLOBAL = '__powerseam';

/** Every generated identifier starts with this, followed by the module's key. */
export const NAME_PREFIX = '$ps';
export const KEY_LENGTH = 8;

/** Finds, in a function's text, the gates that it holds (key, site) and the variables of its closures (key alone). */
export const markerPattern = (): RegExp => /\$ps([0-9a-z]{8})_(?:(\d+)|t\d+)\b/g;

export type Flavour = 'plain' | 'async' | 'generator' | 'asyncGenerator';

/** A place in the source that has a gate. */
export interface Site {
  name: string;
  /** What a test can call it, as a nested function. */
  key?: string;
  /** The name that it is written with, where that is another. */
  ownName?: string;
  /** The site of the nearest function or class around it. */
  parent?: number;
  /** It may be evaluated more than once. Its gate passes a token and a holder ahead of the arguments. */
  closure?: true;
  /** The keys that lead from the holder to the function, where they are known. */
  path?: string[];
  /** It is handed to a call, and `name` is that of the result. */
  wrapped?: true;
  /** Absent for a plain function. */
  flavour?: Flavour;
  /** The wrapper that it is declared in, as an index into `Manifest.bindings`. Absent at the top level. */
  wrapper?: number;
  /** Written as a member of a class or an object, rather than as a function of its own. */
  member?: true;
  /** An arrow function: its gate sees no receiver, and cannot tell a missing argument from `undefined`. */
  arrow?: true;
  /** A function in an instance field, of which each instance has its own. An arrow's gate reports the instance. */
  field?: true;
  /** The gate passes named parameters only, and the rest are read from the function's `arguments` property. */
  legacyArguments?: true;
  /** A generator whose gate is not reached until the first `next()`. */
  lazy?: true;
  /** Present when the gate is in the constructor of a class. */
  class?: ClassShape;
}

export interface ClassShape {
  derived?: true;
  /** Instance fields, whether declared or assigned by the constructor. A guard names one by its index. */
  fields: Field[];
  /** A private accessor names one by its index. */
  privates: PrivateMember[];
  /** A suppressed constructor is entered, so that its lowered fields are set up, and leaves once they are. */
  preamble?: true;
}

/** Given to `Gate.skips` in place of a field, to ask about the constructor itself. */
export const WHOLE_CONSTRUCTOR = -1;

export interface Field {
  name: string;
  /** Has an initializer that can be skipped. */
  guarded?: true;
  /** Present when the initializer is a function. */
  flavour?: Flavour;
  site?: number;
}

export interface PrivateMember {
  name: string;
  kind: 'field' | 'method' | 'accessor';
  static?: true;
  /** An accessor may have two: its getter's and its setter's. */
  sites: number[];
}

export interface Bindings {
  /** A binding accessor names one by its index. */
  names: string[];
  /** Indexes that cannot be written. */
  fixed?: number[];
  /** Indexes that hold an import or the result of `require`. */
  imported?: number[];
  /** Indexes of imports whose reads go through `ModuleLink.read`. */
  routed?: number[];
  /** The scope is a body that sets the module up. */
  setsUp?: true;
}

export interface Manifest {
  format: 'module' | 'commonjs';
  sites: Site[];
  /** The top level first, then each wrapper: an IIFE, a UMD factory, a compiled namespace or a set-up body. */
  bindings: Bindings[];
  /** The dotted paths whose values it hands to a call as it loads, and which may be kept where we cannot see. */
  handed: string[];
  /** Each export, with the top-level binding that it exports, if any. For CommonJS, only those that rename one. */
  exports: [string, string | null][];
  /** It has `export *`, or `module.exports = require(…)`. */
  exportsAll?: true;
  initializers: Initializer[];
  /** What each function that an initializer calls reads as it runs. */
  callables: [string, string[]][];
}

/** A top-level call of `mockModule`, read from the source. */
export interface MockRequest {
  readFromSource: true;
  importer: string;
  /** The arguments as they are written, for messages. */
  text: string;
  /** The options in one spelling, by which two requests are compared. */
  options: string;
  /** Absent when the arguments are not literals. */
  literals?: unknown[];
  /** Given by a host that resolves specifiers as it transforms; `null` if this one does not resolve. */
  resolved?: string | null;
}

export type BindingAccessor = (index: number, write?: boolean, value?: unknown) => unknown;

export const PRIVATE_READ = 0;
export const PRIVATE_WRITE = 1;
export const PRIVATE_HAS = 2;
export type PrivateAccessor = (index: number, object: object, operation: 0 | 1 | 2, value?: unknown) => unknown;

/** What a site's variable holds while that site is watched. It is `undefined` otherwise. */
export interface Gate {
  /** True if the table dealt with the call: the function then returns `ModuleLink.take()`. */
  (receiver: unknown, newTarget: unknown, ...args: unknown[]): boolean;
  /** Whether the table is about to deal with a call, asked before parameters that could not be moved. */
  claims(receiver: unknown, token?: object): boolean;
  /** Whether to skip an instance field's initializer. */
  skips(instance: object, field: number): boolean;
  /** Set by a constructor, which can name its class's private members. */
  privates?: PrivateAccessor;
}

/** What a module gets back when it registers. */
export interface ModuleLink extends InitializerLink {
  take(): unknown;
  /** Can be destructured to any depth without running a default. */
  readonly dummy: unknown;
  enter(wrapper: number, bindings: BindingAccessor): void;
  /** Gives what `new` should be applied to. */
  readonly construct: (callee: unknown, text?: string) => unknown;
  /** Gives what stands in for an import of a dependency, if anything does. */
  readonly read: (value: unknown) => unknown;
  /** Gives what to use for the result of a `require` or an `import()` of a dependency. */
  readonly loaded: (value: unknown) => unknown;
  /** Gives what to bind or promisify, so that the copy will see a later stub. */
  readonly copying: (value: unknown) => unknown;
  /** Notes the owner in `when(owner.key)`, and gives it back. */
  readonly written: (owner: unknown, key: string) => unknown;
  /** Announces the call that is about to be made. */
  request(request: SuppressionRequest): void;
  /** Whether `importFresh` is waiting for an import. */
  wantsFresh(): boolean;
  importFresh(specifier: unknown, load: (specifier: string) => Promise<unknown>, resolved?: ResolvedImport): unknown;
  requireFresh(specifier: unknown, require: (specifier: string) => unknown): unknown;
}

/** A specifier that the host resolved as it transformed the importer. */
export interface ResolvedImport {
  file: string;
  /** What to import to reach that file. */
  specifier: string;
}

export interface Registration {
  key: string;
  file: string;
  /** A `Manifest` as JSON in ASCII, then base64. It is decoded only if a test asks about this module. */
  manifest: string;
  arm(site: number, gate: Gate | undefined): void;
  bindings: BindingAccessor;
  /** The module registers only because it calls `importFresh` or `suppressStaticInitializationFor`. */
  unprepared?: boolean;
  namespace?: object;
  module?: { exports: unknown };
  /** The URL or id that it was loaded by, where that tells a fresh copy from the shared one. */
  url?: string;
}

/** How a CommonJS module that a runner evaluates goes on: not at all, or with a real `module`. */
export type Adoption = { isLoaded: true } | { module: { exports: unknown }; finish(): void };

export interface Hub {
  adopt(file: string, shim: { exports: unknown }): Adoption | undefined;
  register(registration: Registration): ModuleLink;
  /** Called before the imports of a file that asks for suppression at its top level. */
  suppress(requests: SuppressionRequest[]): void;
  /** Called by an ES module that copies a CommonJS module's exports, with the function that copies them anew. */
  mirror(exports: unknown, refresh: () => void): void;
}
