// What only a host has. An adapter hands it over once; until then there is no loader.
import type { Hub, ResolvedImport } from './protocol.js';

/** The part of `AsyncLocalStorage` that we use. */
export interface AsyncContext {
  getStore(): unknown;
  run<Result>(store: unknown, callback: () => Result): Result;
}

export interface SourcePosition {
  file: string;
  line: number;
  column: number;
}

export interface FreshImport {
  specifier: string;
  importer: string;
  resolved: ResolvedImport | undefined;
  /** The query parameter that sets this copy apart, such as `powerseam-fresh=3`. It ends in `-first` if the file has not run. */
  queryFor(file: string): string;
  /** To be called with the module's file before it is evaluated. */
  expect(file: string): void;
}

export interface GlobMatch {
  /** The prepared files that match, less test and set-up files. */
  files: string[];
  /** Of the words that were asked about, those that none of the files holds. */
  unseen: string[];
}

/** One call of `mockModule`. `names` are exports to list as own keys, for code that copies them, as `export *` does. */
export interface ModuleMock {
  specifier: string;
  importer: string;
  /** What the specifier resolves to. Absent for a name that is not installed, or an add-on that is not built. */
  file: string | undefined;
  /** What `require` gives. It has a member of any name, and can be called. */
  forRequire(names?: Iterable<string>): unknown;
  /** What `import * as` and `import()` give. It has a member of any name. */
  forImport(names?: Iterable<string>): object;
}

export interface ModuleMocking {
  /** A file of the user's that has taken the module already, and so would not get the mock. Asked once. */
  holderOf(mock: ModuleMock): string | undefined;
  /** Serves the mock in the module's place, ahead of earlier ones, until the function that it returns is called. */
  install(mock: ModuleMock): () => void;
}

export interface Settlement {
  type: 'incomplete' | 'fulfilled' | 'rejected';
  value: unknown;
}

export interface Host {
  /** Paths in messages are relative to this. */
  root: string;
  strictStubs: boolean;
  context?: AsyncContext;
  /** Called just before the table loads, for what a file that never imports powerseam must not see. */
  beforeFirstUse?(): void;
  /** Called when the API is used and no test is known to be running. Throws if one is. */
  checkOutsideTests?(): void;
  /** Node's built-in modules that have been loaded, by name. */
  builtins?(): [string, object][];
  /** Brings the named imports of built-in modules up to date with their exports. */
  syncBuiltins?(): void;
  /** The file that an import of `specifier` in `importer` would load. Throws if there is none. */
  resolve?(specifier: string, importer: string): string;
  matchGlob?(glob: string, importer: string, words: string[]): GlobMatch | undefined;
  /** The file that a function is written in. Slow, so asked only to explain an error. */
  fileOf?(fn: object): string | undefined;
  /** Looks into a promise without handling it. Slow, so asked only by the runner's `toHaveResolved` family. */
  settlementOf?(promise: object): Settlement | undefined;
  /** Why a file is not prepared, with the remedy, or `undefined` if it is. */
  whyUnprepared?(file: string): string | undefined;
  /** Whether the running code is a compiler that the host has called, which may be too deep for a stack to show. */
  isCompiling?(): boolean;
  /** For a script that a bundler made of dependencies: the file that it was made from. */
  bundledFrom?(script: string): string | undefined;
  /** For a host whose stacks are not source-mapped as they are read. */
  originalPosition?(position: SourcePosition): SourcePosition;
  importFresh?(request: FreshImport, load: (specifier: string) => Promise<unknown>): Promise<unknown>;
  requireFresh?(request: FreshImport, require: (specifier: string) => unknown): unknown;
  moduleMocking?: ModuleMocking;
  /** For a host that evaluates imported CommonJS by itself. */
  adopt?: Hub['adopt'];
  /** Called when a shared module is evaluated with initializers suppressed. */
  sharedCopySuppressed?(file: string): void;
  /** For a host whose test files share modules: forgets those that earlier files loaded, and says if `file` is gone. */
  dropEarlierModules?(file: string): boolean;
}

let installed: Host | undefined;

export const host = (): Host | undefined => installed;

/** A later adapter adds to an earlier one, as when a runner's is used beside `powerseam/register`. */
export function setHost(next: Host): void {
  installed = { ...installed, ...next, context: installed?.context ?? next.context };
}
