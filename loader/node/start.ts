// Sets the table up for code that Node itself loads, as under node:test and Mocha.
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { setHost, unresolvedFreshImport, type FreshImport, type Host } from '../../src/for-adapters.js';
import { loadPlanner } from '../project/lazy.js';
import { loadSettings } from '../project/settings.js';
import { resolveByHooks } from './ask-hooks.js';
import { hostOnNode, importAside } from './node-host.js';
import { RESOLVE_SPECIFIER } from './hooks.js';
import { installLoader, mockingOnNode } from './install.js';
import { readSource } from './preparer.js';

function resolveImport(specifier: string, importer: string): string {
  return resolveByHooks(
    RESOLVE_SPECIFIER + new URLSearchParams({ s: specifier, p: pathToFileURL(importer).href }).toString(),
  );
}

function resolveFile(specifier: string, importer: string): string {
  const require = createRequire(importer);
  try {
    // `import.meta.resolve` gives a URL even for a file that does not exist.
    return require.resolve(fileURLToPath(resolveImport(specifier, importer)));
  } catch {
    return require.resolve(specifier);
  }
}

async function importFresh(
  { specifier, importer, queryFor, expect }: FreshImport,
  load: (specifier: string) => Promise<unknown>,
): Promise<unknown> {
  let file: string;
  try {
    file = resolveFile(specifier, importer);
  } catch {
    throw unresolvedFreshImport(specifier, importer, 'an import');
  }
  const url = `${pathToFileURL(file).href}?${queryFor(file)}`;
  return importAside(file, () => (expect(file), load(url)));
}

function whyUnparsed(file: string): string | undefined {
  if (!/\.[cm]?js$/.test(file)) return undefined;
  const plan = loadPlanner().tryPlan(readSource(file), { filename: file, format: 'detect' });
  return 'reason' in plan ? `${plan.reason}.` : undefined;
}

export function startOnNode(additions: Partial<Host> = {}): void {
  const preparer = installLoader({ settings: loadSettings(process.cwd()) });
  const host = hostOnNode(preparer.options.settings);
  const whyUnprepared = (file: string): string | undefined => host.whyUnprepared?.(file) ?? whyUnparsed(file);
  setHost({ ...host, resolve: resolveFile, importFresh, whyUnprepared, moduleMocking: mockingOnNode(), ...additions });
}
