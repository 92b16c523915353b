// Finds the file that an import would load, which the user's compiler decides as well as Jest's resolver.
import type Module from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Environment, Resolver, Runtime, ScriptTransformer } from '../internals.js';

export interface Jest {
  runtime: Runtime;
  resolver: Resolver;
  environment: Environment;
  transformer: ScriptTransformer;
}

type Resolve = (specifier: string, importer: string) => string;

export interface Resolvers {
  /** These two take a specifier from compiled code. */
  byImport: Resolve;
  byRequire: Resolve;
  /** Takes a specifier that was given to one of our verbs, and that no compiler has seen as one. */
  asWritten: Resolve;
}

const LAST_SPECIFIER = /.*\b(?:import|require\()\s*(["'])(.+?)\1/s;

export function resolversOf({ runtime, resolver, environment, transformer }: Jest): Resolvers {
  const byImport: Resolve = (specifier, importer) =>
    resolver.resolveModule(importer, specifier, {
      conditions: ['import', 'default', ...(environment.exportConditions?.() ?? [])],
    });

  const byRequire: Resolve = (specifier, importer) => {
    const { createRequire } = runtime.requireInternalModule(importer, 'module') as typeof Module;
    return createRequire(importer).resolve(specifier);
  };

  const asCompiled: Resolve = (specifier, importer) =>
    (runtime.unstable_shouldLoadAsEsm(importer) ? byImport : byRequire)(specifier, importer);

  /** next/jest, SWC's `paths` and Babel's plugins apply their aliases as they compile, so the compiler is shown an import. */
  const throughCompiler: Resolve = (specifier, importer) => {
    const neighbour = join(dirname(importer), `powerseam-${basename(importer)}`);
    const options = { instrument: false, supportsStaticESM: runtime.unstable_shouldLoadAsEsm(importer) };
    const { code } = transformer.transformSource(neighbour, `import ${JSON.stringify(specifier)};`, options);
    return asCompiled(LAST_SPECIFIER.exec(code)?.[2] ?? specifier, importer);
  };

  function asWritten(specifier: string, importer: string): string {
    // An alias may hide a package of the same name. A relative path that names a file needs no compiler.
    const [first, second] = specifier.startsWith('.') ? [asCompiled, throughCompiler] : [throughCompiler, asCompiled];
    try {
      return first(specifier, importer);
    } catch {
      return second(specifier, importer);
    }
  }

  return { byImport, byRequire, asWritten };
}
