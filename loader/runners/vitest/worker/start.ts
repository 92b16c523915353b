// Sets the table up in one of Vitest's Node workers.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileScope, setHost, unresolvedFreshImport, type Host } from '../../../../src/for-adapters.js';
import { installLoader } from '../../../node/install.js';
import { findSource } from '../../../project/resolve.js';
import { createSelector, packageOf } from '../../../project/selection.js';
import type { Settings } from '../../../project/settings.js';
import { hostOnNode, importAside } from '../../../node/node-host.js';
import { adoptCommonJs, isInUse } from './commonjs.js';
import { PROVIDED_KEY, type Provided } from '../provided.js';
import { joinVitest, type TaskFunctions, type VitestApi } from '../scopes/join.js';

const { readFileSync } = fs;
const { cache } = createRequire(__filename);

const importFresh: Host['importFresh'] = async ({ specifier, importer, resolved, query, expect }, load) => {
  const file = resolved?.file ?? findSource(resolve(dirname(importer), specifier), true);
  if (!file) throw unresolvedFreshImport(specifier, importer, 'an import');
  const id = resolved?.specifier ?? file;
  return importAside(file, () => (expect(file), load(`${id}${id.includes('?') ? '&' : '?'}${query}`)));
};

let hasRunFile = false;
let hasSuppressedCopies = false;

/** With `isolate: false`, files share modules, and one file's suppression must not be another's. */
function sharedModules({ vi, expect }: VitestApi, settings: Settings): Partial<Host> {
  const isDependency = (file: string): boolean => !!packageOf(file.replace(settings.root, ''));
  let hasDropped = false;
  const dropModules = (): void => {
    vi.resetModules();
    const whyLeftOut = createSelector(settings);
    for (const file of Object.keys(cache)) {
      if (!isDependency(file) && !file.endsWith('.node') && !whyLeftOut(file)) Reflect.deleteProperty(cache, file);
    }
    hasDropped = true;
    hasSuppressedCopies = false;
  };
  // Before the user's set-up files run, or their stubs would be left on the dropped copies.
  const { testPath = '' } = expect.getState();
  const willSuppress = hasRunFile && readFileSync(testPath, 'utf8').includes('suppressStaticInitializationFor');
  if (hasSuppressedCopies || willSuppress) dropModules();
  hasRunFile = true;
  return {
    sharedCopySuppressed: () => (hasSuppressedCopies = true),
    dropEarlierModules(file) {
      // Node keeps a dependency whatever Vitest drops.
      if (isDependency(file)) return false;
      if (!hasDropped && fileScope().watches.size === 0) dropModules();
      return hasDropped;
    },
  };
}

export function startInWorker(vitest: VitestApi, functions?: TaskFunctions): void {
  const { settings, covered } = (vitest.inject as (key: string) => Provided)(PROVIDED_KEY);
  // Vitest leaves `require`, and every dependency, to Node. Its coverage reads such a file as the plugin would
  // rewrite it, so the two must then agree.
  installLoader({ settings, compiles: false, covered, strict: covered }, settings.packages.length > 0);
  const isUsed = (): boolean => isInUse(vitest.expect.getState().testPath);
  const adopt: Host['adopt'] = (file, shim) => (isUsed() ? adoptCommonJs(file, shim) : undefined);
  setHost({ ...hostOnNode(settings), ...sharedModules(vitest, settings), importFresh, adopt });
  joinVitest(vitest, functions, isUsed);
}
