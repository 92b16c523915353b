import { runInContext } from 'node:vm';
import type { AsyncContext } from '../../../src/for-adapters.js';
import { HUB_KEY } from '../../../src/protocol.js';
import type { Environment, ScriptTransformer, Transformed, TransformOptions } from './internals.js';
import type { Prepare } from './preparer.js';

const HOISTED = new RegExp(`import ?"data:text/javascript,([^"]*${HUB_KEY}[^"]*\\.suppress\\([^"]*)";`);

/**
 * An ES module asks for suppression in its first import. But Jest runs imported CommonJS while it links, before any ES
 * module is evaluated, so the request is made now as well.
 */
function suppressBeforeLinking({ code }: Transformed, environment: Environment): void {
  const request = HOISTED.exec(code)?.[1];
  const context = environment.getVmContext();
  if (!request || !context) return;
  try {
    runInContext(decodeURIComponent(request), context);
  } catch {
    // The import throws the same, as a failure of the module that asked.
  }
}

/** Carried in place of a scope. A compiler uses built-ins far below any frame that would show it to be Jest's. */
export const COMPILING = {};

/** The transformer that the runtime is given: Jest's own, with each result prepared. */
export function preparing(
  jests: ScriptTransformer,
  prepare: Prepare,
  environment: Environment,
  context: AsyncContext,
): ScriptTransformer {
  const finish = (file: string, compiled: Transformed, options: TransformOptions): Transformed => {
    if (options.isInternalModule) return compiled;
    const prepared = prepare(file, compiled, options);
    if (options.supportsStaticESM && prepared !== compiled) suppressBeforeLinking(prepared, environment);
    return prepared;
  };
  const overrides: ScriptTransformer = {
    transform: (file, options, source) =>
      finish(
        file,
        context.run(COMPILING, () => jests.transform(file, options, source)),
        options,
      ),
    transformAsync: async (file, options, source) =>
      finish(file, await context.run(COMPILING, () => jests.transformAsync(file, options, source)), options),
  };
  return Object.assign(Object.create(jests) as ScriptTransformer, overrides);
}
