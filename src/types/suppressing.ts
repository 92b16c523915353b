import type { AnyClass, AnyFunction, AnyName, Handle, Instance } from './shared.js';

/**
 * A part of a class, for `suppress`.
 * @example
 * suppress(constructorOf(Connection));
 */
export interface Selector {
  /** For the compiler only. */
  readonly '~selector': true;
}

/** The type of `suppress`. */
export interface Suppress {
  (target: AnyFunction | Selector): Handle;
  <Owner extends object>(owner: Owner, key: AnyName<Owner>): Handle;
}

/** The type of `field`. */
export type Field = <Class extends AnyClass>(type: Class, name: Extract<AnyName<Instance<Class>>, string>) => Selector;

/**
 * Names initializers by binding or export (`pool`), field (`Config.defaults`), static blocks (`Config.static`) or the
 * function that they call (`app.listen`).
 * @example
 * suppressStaticInitializationFor('../src/server.js', { except: ['logger'] });
 */
export interface InitializerSelection {
  /** Suppress these, and run the others. */
  only?: readonly string[];
  /** Run these, and suppress the others. */
  except?: readonly string[];
}

/**
 * How a fresh copy of a module is loaded.
 * @example
 * await importFresh(() => import('../src/server.js'), { suppress: true, values: { pool } });
 */
export interface ImportFreshOptions {
  /** Which initializers to skip: `true` for all. */
  suppress?: boolean | InitializerSelection;
  /** Values for top-level variables, in place of their initializers. */
  values?: Readonly<Record<string, unknown>>;
}

/** The type of `importFresh`. */
export type ImportFresh = <Loaded>(load: () => Loaded, options?: ImportFreshOptions) => Loaded;
