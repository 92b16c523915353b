// Finds the file that an import would load, which the user's compiler decides as well as Jest's resolver.
import type Module from 'node:module';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { isPath } from '../../../project/resolve.js';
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
  /** By either form, and without throwing. */
  fileOf(specifier: string, importer: string): string | undefined;
  /** Two specifiers mean one module if they have a key in common. */
  keysOf(specifier: string, importer: string, file?: string): string[];
}

const LAST_SPECIFIER = /.*\b(?:import|require\()\s*(["'])(.+?)\1/s;

const either =
  (first: Resolve, second: Resolve): Resolve =>
  (specifier, importer) => {
    try {
      return first(specifier, importer);
    } catch {
      return second(specifier, importer);
    }
  };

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

  /** An alias may hide a package of the same name. A path that names a file needs no compiler. */
  const asWritten: Resolve = (specifier, importer) =>
    (isPath(specifier) ? either(asCompiled, throughCompiler) : either(throughCompiler, asCompiled))(
      specifier,
      importer,
    );

  const fileOf: Resolvers['fileOf'] = (specifier, importer) =>
    either(either(byImport, byRequire), () => '')(specifier, importer) || undefined;

  // A package is known by its name as well as its file, since `import` and `require` may be given different files.
  const keysOf: Resolvers['keysOf'] = (specifier, importer, file = fileOf(specifier, importer)) => {
    if (file && isBuiltin(file)) return [file.replace(/^node:/, '')];
    if (!isPath(specifier)) return file ? [specifier, file] : [specifier];
    return [file ?? resolve(dirname(importer), specifier).replace(/\.node$/, '')];
  };

  return { byImport, byRequire, asWritten, fileOf, keysOf };
}
