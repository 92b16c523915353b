// Has Jest evaluate one module anew while the rest stay shared.
import { pathToFileURL } from 'node:url';
import type * as Hosting from '../../../../src/for-adapters.js';
import type { FreshImport, Host } from '../../../../src/for-adapters.js';
import { fileKey } from '../../../../src/paths.js';
import { cycleOf } from '../../../project/cycles.js';
import type { Registry, Runtime } from '../internals.js';
import { unknownJest } from '../self-check.js';
import type { Resolvers } from './resolving.js';

/** Jest keeps an ES module under its path, or in its latest versions under its URL. */
const keysOf = (file: string): string[] => [file, pathToFileURL(file).href];

export function freshLoadingIn(
  runtime: Runtime,
  { byImport, byRequire, fileOf }: Resolvers,
  { forgetInitialized, unresolvedFreshImport }: typeof Hosting,
): Pick<Host, 'requireFresh' | 'importFresh'> {
  function fileFor({ specifier, importer }: FreshImport, form: string, resolve: () => string): string {
    try {
      return resolve();
    } catch {
      throw unresolvedFreshImport(specifier, importer, form);
    }
  }

  /** Jest's `require.cache` cannot be written, and `isolateModules` would load the dependencies anew too. */
  function registry(): Registry {
    const found =
      runtime.registries?.getActiveCjsRegistry?.() ?? runtime._isolatedModuleRegistry ?? runtime._moduleRegistry;
    if (found) return found;
    throw unknownJest('its runtime has no registry of modules, which importFresh needs');
  }

  const esmRegistry = (): Registry | undefined =>
    runtime.registries?.getActiveEsmRegistry?.() ?? runtime._esmoduleRegistry;

  /**
   * Takes the shared copy out of Jest's sight, and gives the function that puts it back. That also drops what has been
   * loaded meanwhile in the copy's import cycle, which holds the copy.
   */
  function setAside(file: string): () => void {
    const undos = [registry(), esmRegistry() ?? new Map<string, unknown>()].map((modules) => {
      const earlier = new Map(modules);
      const own = keysOf(file);
      for (const key of own) modules.delete(key);
      return () => {
        const added = [...modules.keys()].filter(
          (key) => !earlier.has(key) && !own.some((start) => key.startsWith(start)),
        );
        const cycle = added.length > 0 ? cycleOf(file, fileOf) : undefined;
        const members = added.filter((key) => cycle?.has(fileKey(key)));
        for (const key of [...own, ...members]) modules.delete(key);
        forgetInitialized(members);
        for (const key of own) if (earlier.has(key)) modules.set(key, earlier.get(key));
      };
    });
    return () => undos.forEach((undo) => undo());
  }

  const turns = new Map<string, Promise<unknown>>();

  return {
    requireFresh(request, require) {
      const file = fileFor(request, 'a require', () => byRequire(request.specifier, request.importer));
      request.expect(file);
      const putBack = setAside(file);
      try {
        return require(request.specifier);
      } finally {
        putBack();
      }
    },

    async importFresh(request, load) {
      const { specifier, importer } = request;
      const file = fileFor(request, 'an import', () => byImport(specifier.replace(/\?.*/, ''), importer));
      const run = async (): Promise<unknown> => {
        request.expect(file);
        const query = request.queryFor(file);
        // A module that has yet to run loads under its own name, so that its import cycle comes back to this copy.
        const isFirst = query.endsWith('-first') && keysOf(file).every((key) => esmRegistry()?.has(key) === false);
        const putBack = setAside(file);
        try {
          return await load(isFirst ? specifier : `${specifier}${specifier.includes('?') ? '&' : '?'}${query}`);
        } finally {
          putBack();
        }
      };
      // A copy is known only by its file, so the fresh imports of one file take turns.
      const turn = turns.get(file)?.then(run, run) ?? run();
      turns.set(file, turn);
      return turn.finally(() => turns.get(file) === turn && turns.delete(file));
    },
  };
}
