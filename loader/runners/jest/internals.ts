// What we use of Jest 29 and 30, typed here so that the package needs neither.
import type { Context } from 'node:vm';

export interface ProjectConfig {
  rootDir: string;
  /** False under `--no-cache`. */
  cache: boolean;
  cacheDirectory: string;
  globals: Record<string, unknown>;
  runner: string;
  testRunner: string;
}

export interface Transformed {
  code: string;
  originalCode: string;
  /** The file is missing if there is no map. */
  sourceMapPath: string | null;
}

export interface TransformOptions {
  collectCoverage?: boolean;
  isInternalModule?: boolean;
  /** The file is to be run as an ES module. */
  supportsStaticESM?: boolean;
}

/** Runs the first of the user's transformers that matches a file, and adds the coverage counters. */
export interface ScriptTransformer {
  transform(file: string, options: TransformOptions, source?: string): Transformed;
  transformAsync(file: string, options: TransformOptions, source?: string): Promise<Transformed>;
}

export interface Resolver {
  resolveModule(importer: string, specifier: string, options: { conditions: string[] }): string;
}

export type Body = (...args: unknown[]) => unknown;

export interface Test {
  type: 'test';
  fn: Body;
  concurrent: boolean;
  failing: boolean;
  /** Each is an error, or an error with the place where the test or hook was declared. */
  errors: unknown[];
}

export interface Block {
  type: 'describeBlock';
  children: (Block | Test)[];
  hooks: { type: string; fn: Body }[];
}

export interface CircusState {
  rootDescribeBlock: Block;
  unhandledErrors: unknown[];
}

export type CircusHandler = (event: { name: string; test?: Test }, state: CircusState) => unknown;

export interface Environment {
  global: Record<string, unknown>;
  getVmContext(): Context | null;
  exportConditions?(): string[];
  handleTestEvent?: CircusHandler;
}

export type Registry = Map<string, unknown>;

/** Loads the modules of one test file. */
export interface Runtime {
  /** Loads a file in the test's realm, where no mock, transformer or `resetModules` reaches it. */
  requireInternalModule(from: string, specifier?: string): unknown;
  unstable_shouldLoadAsEsm(file: string): boolean;
  resetModules(): void;
  teardown(): void;
  /** Private to Jest, which has one layout or the other. */
  registries?: { getActiveCjsRegistry(): Registry; getActiveEsmRegistry(): Registry };
  _isolatedModuleRegistry?: Registry | null;
  _moduleRegistry?: Registry;
}

export type RuntimeArguments = [ProjectConfig, Environment, Resolver, ScriptTransformer, ...unknown[]];
export type RuntimeClass = new (...args: RuntimeArguments) => Runtime;
