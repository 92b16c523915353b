import { runInContext, type Context } from 'node:vm';
import type { ScriptTransformer, Transformed, TransformOptions } from '../internals.js';
import type { Counted } from './coverage.js';
import type { Prepare } from './preparer.js';

export type AsTooling = <Result>(work: () => Result) => Result;

interface Parts {
  prepare: Prepare;
  realm: Context;
  asTooling: AsTooling;
  noteFile(file: string): void;
  /** Points an ES module's imports at the mocks that are in force, which no cache may keep. */
  adapt(file: string, code: string): string;
  /** Filled while V8 measures coverage. */
  counted: Map<string, Counted>;
}

/** The transformer that the runtime is given: Jest's own, with each result prepared. */
export function preparing(jests: ScriptTransformer, parts: Parts): ScriptTransformer {
  const { prepare, realm, asTooling, noteFile, adapt, counted } = parts;
  const finish = (file: string, compiled: Transformed, options: TransformOptions): Transformed => {
    if (options.isInternalModule) return compiled;
    noteFile(file);
    const { transformed, beforeLinking, runs } = prepare(file, compiled, options);
    if (beforeLinking) runInContext(beforeLinking, realm);
    const prepared = transformed.code;
    const final = options.supportsStaticESM ? asTooling(() => adapt(file, prepared)) : prepared;
    if (runs) counted.set(file, { compiled, prepared, runs, final });
    return { ...transformed, code: final };
  };
  const overrides: ScriptTransformer = {
    transform: (file, options, source) =>
      finish(
        file,
        asTooling(() => jests.transform(file, options, source)),
        options,
      ),
    transformAsync: async (file, options, source) =>
      finish(file, await asTooling(() => jests.transformAsync(file, options, source)), options),
    transformSource: (...args) => asTooling(() => jests.transformSource(...args)),
  };
  return Object.assign(Object.create(jests) as ScriptTransformer, overrides);
}
