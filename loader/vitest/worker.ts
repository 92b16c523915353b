// Sets the table up in one of Vitest's Node workers.
import { dirname, resolve } from 'node:path';
import { setHost, usageError, type Host } from '../../src/hosting.js';
import { installLoader } from '../node/install.js';
import { findSource } from '../project/resolve.js';
import { hostOnNode, importAside } from '../runtime/node-host.js';
import { adoptCommonJs, isInUse } from './commonjs.js';
import { PROVIDED_KEY, type Provided } from './provided.js';
import { joinVitest, sharedModules, type TaskFunctions, type VitestApi } from './scopes.js';

const importFresh: Host['importFresh'] = async ({ specifier, importer, resolved, query, expect }, load) => {
  const file = resolved?.file ?? findSource(resolve(dirname(importer), specifier), true);
  if (!file)
    throw usageError(
      'INVALID_ARGUMENT',
      `importFresh cannot resolve '${specifier}' from ${importer}. Write it as you would in an import there.`,
    );
  const id = resolved?.specifier ?? file;
  return importAside(file, () => (expect(file), load(`${id}${id.includes('?') ? '&' : '?'}${query}`)));
};

export function startInWorker(vitest: VitestApi, functions?: TaskFunctions): void {
  const { settings, covered } = (vitest.inject as (key: string) => Provided)(PROVIDED_KEY);
  // Vitest leaves `require`, and every dependency, to Node. Its coverage reads such a file as the plugin would
  // rewrite it, so the two must then agree.
  installLoader({ settings, compiles: false, covered, strict: covered }, settings.packages.length > 0);
  const adopt: Host['adopt'] = (file, shim) =>
    isInUse(vitest.expect.getState().testPath) ? adoptCommonJs(file, shim) : undefined;
  setHost({ ...hostOnNode(settings), ...sharedModules(vitest), importFresh, adopt });
  joinVitest(vitest, functions);
}
