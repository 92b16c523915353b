// What we use of a worker that Vitest does not document.
import { unknownVitest } from '../unknown-vitest.js';

interface EvaluatedModule {
  importers?: Set<string>;
}

interface SyntheticModule {
  status: string;
  namespace: object;
  setExport(name: string, value: unknown): void;
}

/** https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/vitest/src/runtime/vm/commonjs-executor.ts */
interface VmExecutor {
  /** From Vitest 3.1. */
  moduleCache?: Map<string, SyntheticModule>;
  requireCache: Map<string, unknown>;
  createRequire(file: string | URL): NodeJS.Require;
}

interface Executors {
  cjs: VmExecutor;
  esm: { createEsModule(url: string, read: () => string | Promise<string>, ...rest: unknown[]): unknown };
}

const internals = globalThis as {
  /** https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/vitest/src/types/worker.ts */
  __vitest_worker__?: {
    evaluatedModules?: { idToModuleMap?: Map<string, EvaluatedModule> };
    /** Up to Vitest 3. */
    moduleCache?: Map<string, EvaluatedModule>;
  };
  __vitest_mocker__?: {
    moduleRunner?: { evaluator?: { vm?: { externalModulesExecutor?: Executors } } };
    /** Up to Vitest 3. */
    executor?: { externalModules?: Executors };
  };
};

/** By id, the modules that Vitest has been asked for since it last dropped them. */
export function evaluatedModules(): Map<string, EvaluatedModule> {
  const state = internals.__vitest_worker__;
  const modules = state?.evaluatedModules?.idToModuleMap ?? state?.moduleCache;
  if (!modules) throw unknownVitest('its worker does not show which modules it has loaded', 'Use vi.mock instead.');
  return modules;
}

/** What stands in for Node's loader, if this is a vm pool and is as we know it. */
export function vmExecutors(): Executors | undefined {
  const mocker = internals.__vitest_mocker__;
  const found = mocker?.moduleRunner?.evaluator?.vm?.externalModulesExecutor ?? mocker?.executor?.externalModules;
  const parts: unknown[] = [found?.cjs?.requireCache, found?.cjs?.createRequire, found?.esm?.createEsModule];
  return parts.every(Boolean) ? found : undefined;
}
