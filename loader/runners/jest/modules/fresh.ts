// Has Jest evaluate one module anew while the rest stay shared.
import type * as Hosting from '../../../../src/for-adapters.js';
import type { FreshImport, Host } from '../../../../src/for-adapters.js';
import type { Registry, Runtime } from '../internals.js';
import { unknownJest } from '../self-check.js';
import type { Resolvers } from './resolving.js';

export function freshLoadingIn(
  runtime: Runtime,
  { byImport, byRequire }: Resolvers,
  { unresolvedFreshImport }: typeof Hosting,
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

  /** Takes the shared copy of a CommonJS module out of Jest's sight, and gives the function that puts it back. */
  function setAside(file: string): () => void {
    // Jest 30.4 also keeps the ES module that stands for it by its path, whatever the query.
    const asModules = runtime.unstable_shouldLoadAsEsm(file) ? undefined : runtime.registries?.getActiveEsmRegistry?.();
    const undos = [registry(), ...(asModules ? [asModules] : [])].map((modules) => {
      const shared = modules.get(file);
      modules.delete(file);
      return () => (shared ? modules.set(file, shared) : modules.delete(file));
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
      const { specifier, importer, query } = request;
      const file = fileFor(request, 'an import', () => byImport(specifier.replace(/\?.*/, ''), importer));
      const run = async (): Promise<unknown> => {
        request.expect(file);
        const putBack = setAside(file);
        try {
          return await load(`${specifier}${specifier.includes('?') ? '&' : '?'}${query}`);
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
