// Sets the table up in one of Vitest's Node workers.
import './vm-require.js';
import { dirname, resolve } from 'node:path';
import { host, refuseForeignHost, unresolvedFreshImport, type Host } from '../../../../src/for-adapters.js';
import { importingOnNode, installLoader } from '../../../node/install.js';
import { hostOnNode, importAside } from '../../../node/node-host.js';
import { startOnNode } from '../../../node/start.js';
import { findSource } from '../../../project/resolve.js';
import { PROVIDED_KEY, type Provided } from '../provided.js';
import { joinVitest } from '../scopes/join.js';
import { lastingModules, refuseInheritedModules } from '../scopes/lasting-modules.js';
import type { OlderParts } from '../scopes/older.js';
import type { VitestApi } from '../scopes/tests.js';
import { withQuery } from '../server/fresh-copies.js';
import { adoptCommonJs, isInUse } from './commonjs.js';
import { loaderOptionsFor } from './loader-options.js';
import { mockingUnderVite } from './mocks.js';
import { sharedModules } from './shared-modules.js';
import { stripTypesEarly } from './stripped-types.js';
import { joinVmImports } from './vm-imports.js';

export { canWrap } from '../scopes/join.js';

const importFresh: Host['importFresh'] = async ({ specifier, importer, resolved, queryFor, expect }, load) => {
  const file = resolved?.file ?? findSource(resolve(dirname(importer), specifier), true);
  if (!file) throw unresolvedFreshImport(specifier, importer, 'an import');
  // `require.cache` has the platform's slashes, and Vite's ids do not.
  return importAside(resolve(file), () => (expect(file), load(withQuery(resolved?.specifier ?? file, queryFor(file)))));
};

function hostUnderVite(vitest: VitestApi, provided: Provided, isUsed: () => boolean): Host {
  const { settings, isVm, hooksImports } = provided;
  // Vitest leaves `require`, and every dependency, to Node.
  installLoader({ ...loaderOptionsFor(provided), hasOwnRequire: isVm }, hooksImports && !isVm);
  const adopt: Host['adopt'] = (file, shim) => (isUsed() ? adoptCommonJs(resolve(file), shim) : undefined);
  const shared = sharedModules(vitest, settings);
  const moduleMocking = mockingUnderVite(vitest, shared, isVm ? () => {} : importingOnNode().hookImports);
  return {
    ...hostOnNode(settings, provided.setUpFiles),
    ...(isVm && joinVmImports()),
    ...shared,
    importFresh,
    adopt,
    moduleMocking,
  };
}

function hostWithoutVite(vitest: VitestApi, provided: Provided): Host {
  stripTypesEarly();
  installLoader(loaderOptionsFor(provided));
  startOnNode({ ...lastingModules, matchGlob: hostOnNode(provided.settings, provided.setUpFiles).matchGlob });
  refuseInheritedModules(vitest);
  return host() as Host;
}

export function startInWorker(vitest: VitestApi, older?: OlderParts): void {
  refuseForeignHost();
  const provided = (vitest.inject as (key: string) => Provided)(PROVIDED_KEY);
  const isUsed = (): boolean => isInUse(vitest.expect.getState().testPath);
  const given = provided.isNative ? hostWithoutVite(vitest, provided) : hostUnderVite(vitest, provided, isUsed);
  joinVitest(vitest, given, { isVm: provided.isVm, isInUse: isUsed, older });
}
