// Sets the table up in a page of Vitest's browser mode, which has no async context.
import { rewrittenTextOf, unresolvedFreshImport, type Host } from '../../../../../src/for-adapters.js';
import { PROVIDED_KEY, type Provided } from '../../provided.js';
import { joinVitest } from '../../scopes/join.js';
import { lastingModules, refuseInheritedModules } from '../../scopes/lasting-modules.js';
import type { VitestApi } from '../../scopes/tests.js';
import { ask } from './ask.js';
import { importPastVite } from './dynamic-imports.js';
import { mockingInPage } from './mocks.js';
import { findNamespaces } from './namespaces.js';

const importFresh: Host['importFresh'] = async ({ specifier, importer, resolved, queryFor, expect }, load) => {
  const id = resolved?.specifier ?? ask('resolve', specifier, importer);
  if (!id) {
    throw unresolvedFreshImport(specifier, importer, 'an import');
  }
  const [file = id, ...queries] = id.split('?');
  expect(file);
  const path = `/@fs/${encodeURI(file.replace(/^\//, ''))}?${[...queries, queryFor(file)].join('&')}`;
  // Vite adds a query to a path, which an asset needs. A script would then be another module than its cycle imports.
  return /\.([cm]?[jt]sx?|vue|svelte)$/.test(file) ? importPastVite(path) : load(path);
};

function bundledFrom(script: string): string | undefined {
  // The test page itself, into which Vitest writes this script.
  if (/[?&]iframeId=/.test(script)) return '/node_modules/@vitest/browser/dist/client/esm-client-injector.js';
  return /\/deps\/[^/]+$/.test(script) ? ask('bundledFrom', script) : undefined;
}

export function startInBrowser(vitest: VitestApi): void {
  const { settings, setUpFiles } = (vitest.inject as (key: string) => Provided)(PROVIDED_KEY);
  const { root, strictStubs } = settings;
  const host: Host = {
    root,
    strictStubs,
    importFresh,
    originalPosition: (position) => ask('originalPosition', position) ?? position,
    whyUnprepared: (file) => ask('whyUnprepared', file),
    fileOf: (fn) => ask('fileWithText', rewrittenTextOf(fn)),
    bundledFrom,
    moduleMocking: mockingInPage(vitest),
    matchGlob: (...asked) => ask('matchGlob', ...asked, setUpFiles),
    ...lastingModules,
  };
  joinVitest(vitest, host, { isVm: false, isInUse: () => true });
  findNamespaces();
  refuseInheritedModules(vitest);
}
