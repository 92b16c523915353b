// What we use of Jest 27 to 30, typed here so that the package needs none of them. self-check.ts sees that it is there.
import type { CoveredFunction } from '../../transform/counts.js';

export interface ProjectConfig {
  rootDir: string;
  /** False under `--no-cache`. */
  cache: boolean;
  cacheDirectory: string;
  globals: Record<string, unknown>;
  runner: string;
  testRunner: string;
  setupFiles: string[];
  setupFilesAfterEnv: string[];
  unmockedModulePathPatterns?: string[];
}

export interface TestFile {
  /** Shared by the files of a project. */
  context: { config: object };
}

/** https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-runner/src/index.ts */
export type RunnerClass = new (...args: unknown[]) => {
  runTests(files: TestFile[], ...rest: unknown[]): Promise<void>;
};

export interface Transformed {
  code: string;
  originalCode: string;
  /** The file is missing if there is no map. */
  sourceMapPath: string | null;
}

export interface TransformOptions {
  collectCoverage?: boolean;
  coverageProvider?: string;
  isInternalModule?: boolean;
  /** The file is to be run as an ES module. */
  supportsStaticESM?: boolean;
}

/**
 * Runs the first of the user's transformers that matches a file, and adds the coverage counters.
 * https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-transform/src/ScriptTransformer.ts
 */
export interface ScriptTransformer {
  transform(file: string, options: TransformOptions, source?: string): Transformed;
  transformAsync(file: string, options: TransformOptions, source?: string): Promise<Transformed>;
  /** For text that is in no file. */
  transformSource(file: string, source: string, options: TransformOptions & { instrument: boolean }): Transformed;
}

/** https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-resolve/src/resolver.ts */
export interface Resolver {
  resolveModule(importer: string, specifier: string, options: { conditions: string[] }): string;
}

export type Body = (...args: unknown[]) => unknown;

/** With `Block` and `CircusState`: https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-types/src/Circus.ts */
export interface Test {
  type: 'test';
  fn: Body;
  /** Jest 27 has neither of these. */
  concurrent?: boolean;
  failing?: boolean;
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
  /** Since Jest 28.1, which is when jest-circus itself began to start concurrent tests. */
  maxConcurrency?: number;
}

export type Declare = (title: string, fn: Body, timeout?: number) => void;

export interface CircusEvent {
  name: string;
  test?: Test;
  runtimeGlobals?: { test: { concurrent: Declare & { only: Declare } } };
}

export type CircusHandler = (event: CircusEvent, state: CircusState) => unknown;

export interface Environment {
  global: Record<string, unknown>;
  getVmContext(): object | null;
  exportConditions?(): string[];
  handleTestEvent?: CircusHandler;
}

export type Registry = Map<string, unknown>;

/** https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-reporters/src/CoverageReporter.ts */
export interface V8Script {
  codeTransformResult?: Transformed & { wrapperLength?: number };
  /** The URL is a path. */
  result: { url: string; functions: CoveredFunction[] };
}

type SetMock = (from: string, specifier: string, factory: () => unknown, options?: { virtual: boolean }) => void;

/** Loads the modules of one test file. https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-runtime/src/index.ts */
export interface Runtime {
  /** Loads a module in the test's realm, where no mock, transformer or `resetModules` reaches it. */
  requireInternalModule(from: string, specifier?: string): unknown;
  unstable_shouldLoadAsEsm(file: string): boolean;
  /** What a module's `require` calls. */
  requireModuleOrMock(from: string, specifier: string): unknown;
  /** What `jest.mock` and `jest.unstable_mockModule` call. */
  setMock: SetMock;
  setModuleMock: SetMock;
  resetModules(): void;
  getAllV8CoverageInfoCopy(): V8Script[];
  teardown(): void;
  /** Private. https://github.com/jestjs/jest/blob/main/packages/jest-runtime/src/internals/ModuleRegistries.ts */
  registries?: { getActiveCjsRegistry?(): Registry; getActiveEsmRegistry?(): Registry };
  /** Private, and what stood for `registries` before Jest 30.4. */
  _isolatedModuleRegistry?: Registry | null;
  _moduleRegistry?: Registry;
  _esmoduleRegistry?: Registry;
}

/** https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-runner/src/runTest.ts */
export type RuntimeArguments = [ProjectConfig, Environment, Resolver, ScriptTransformer, ...unknown[]];
export type RuntimeClass = new (...args: RuntimeArguments) => Runtime;
