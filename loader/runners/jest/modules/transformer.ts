import { runInContext, type Context } from 'node:vm';
import type { ScriptTransformer, Transformed, TransformOptions } from '../internals.js';
import type { Prepare } from './preparer.js';

export type AsTooling = <Result>(work: () => Result) => Result;

interface Parts {
  prepare: Prepare;
  realm: Context;
  asTooling: AsTooling;
  noteFile(file: string): void;
}

/** The transformer that the runtime is given: Jest's own, with each result prepared. */
export function preparing(jests: ScriptTransformer, { prepare, realm, asTooling, noteFile }: Parts): ScriptTransformer {
  const finish = (file: string, compiled: Transformed, options: TransformOptions): Transformed => {
    if (options.isInternalModule) return compiled;
    noteFile(file);
    const { transformed, beforeLinking } = prepare(file, compiled, options);
    if (beforeLinking) runInContext(beforeLinking, realm);
    return transformed;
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
