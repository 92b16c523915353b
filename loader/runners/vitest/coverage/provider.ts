// Keeps coverage true. Istanbul's counters are in a module before we prepare it, so only V8's counts need our help.
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../../../../src/report/errors.js';
import type { Settings } from '../../../project/settings.js';
import { joinProject, type Project, type ProjectConfig } from '../server/project.js';
import { findBesideVitest } from '../server/installed.js';
import { unknownVitest } from '../unknown-vitest.js';
import { noteCoverage } from './counting.js';
import { forgetModules, type CoveredProject } from './modules.js';
import { withPlainResults, type Provider } from './results.js';

const REMEDY = 'Run with --coverage.provider=istanbul.';
const JOINED = Symbol.for('powerseam.coverage');

function checkInternals({ coverageFiles, ctx }: Provider): void {
  const isKnown = coverageFiles instanceof Map && Array.isArray(ctx?.projects);
  if (!isKnown) throw unknownVitest('its V8 coverage provider has changed, so its figures would be wrong', REMEDY);
}

function translateBeforeReports(provider: Provider): void {
  if (JOINED in provider) return;
  const { generateCoverage } = provider;
  Object.defineProperty(provider, JOINED, { value: true });
  provider.generateCoverage = function (this: Provider, ...args) {
    checkInternals(this);
    return withPlainResults(this, () => generateCoverage.apply(this, args));
  };
}

const unknownProvider = (name: string): UsageError =>
  new UsageError(
    'INVALID_CONFIG',
    `The coverage provider '${name}' would count powerseam's code as yours. ` +
      'Run with --coverage.provider=v8 or --coverage.provider=istanbul.',
  );

/** https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/vitest/src/node/core.ts */
const providerOf = (vitest: object): Provider | null | undefined =>
  (vitest as { coverageProvider?: Provider | null }).coverageProvider;

export function joinCoverage(vitest: object): void {
  const provider = providerOf(vitest);
  if (!provider) throw unknownVitest('it does not show its coverage provider', 'Run with --coverage.enabled=false.');
  if (provider.onFileTransform) return;
  if (provider.name !== 'v8') throw unknownProvider(provider.name);
  checkInternals(provider);
  translateBeforeReports(provider);
}

/** An editor, or Vitest's UI, can turn coverage on between runs. Gives the function to call before each run. */
export function joiningLateCoverage(vitest: object, project: object, settings: Settings): () => void {
  let isJoined = false;
  return () => {
    const provider = providerOf(vitest);
    if (!provider || isJoined) return;
    joinCoverage(vitest);
    isJoined = true;
    noteCoverage({ enabled: true, provider: provider.name });
    joinProject(project as Project, settings);
    forgetModules(project as CoveredProject);
  };
}

/** Vitest 2 shows its provider to no plugin, so the provider's class is joined. */
export async function joinCoverageOfVitest2({ root, coverage: { provider = 'v8' } }: ProjectConfig): Promise<void> {
  if (provider === 'istanbul') return;
  const manifests = provider === 'v8' ? findBesideVitest('@vitest/coverage-v8/package.json', root) : [];
  if (manifests.length === 0) throw unknownProvider(provider);
  for (const manifest of manifests) {
    const entry = pathToFileURL(join(dirname(manifest), 'dist/index.js')).href;
    const { default: module } = (await import(entry)) as { default: { getProvider(): Promise<Provider> } };
    translateBeforeReports(Object.getPrototypeOf(await module.getProvider()) as Provider);
  }
}
