// The versions and modes of Vitest that powerseam cannot join.
import { createRequire } from 'node:module';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../../../src/report/errors.js';
import type { ProjectConfig } from './project.js';

/** Gives what a `require` of Vitest's own program, or else of the project, would find. */
export function findBesideVitest(specifier: string, root: string): string[] {
  return [() => realpathSync(process.argv[1] ?? ''), () => join(root, 'package.json')].flatMap((importer) => {
    try {
      return createRequire(importer()).resolve(specifier);
    } catch {
      return [];
    }
  });
}

/** Before Vitest 3, nothing that a plugin or a global set-up is given says what the version is. */
export function installedVersion(root: string): string | undefined {
  const [manifest] = findBesideVitest('vitest/package.json', root);
  return manifest && (createRequire(manifest)(manifest) as { version: string }).version;
}

export function isBefore(version: string, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map(Number);
  return ownMajor < major || (ownMajor === major && ownMinor < minor);
}

function whyRefused(version: string, config: ProjectConfig | undefined): string | undefined {
  if (isBefore(version, 2) || !config) return `powerseam needs Vitest 2 or later; found ${version}. Update Vitest.`;
  if (config.browser.enabled && isBefore(version, 3, 2))
    return `In browser mode, powerseam needs Vitest 3.2 or later; found ${version}. Update Vitest.`;
  if (config.mode !== 'benchmark') return undefined;
  return (
    'powerseam cannot join `vitest bench`, which runs none of the hooks that undo stubs. Leave the plugin out of benchmarks:\n' +
    "  defineConfig(({ mode }) => ({ plugins: mode === 'benchmark' ? [] : [powerseam()] }))"
  );
}

export function refuseUnjoinable(version: string, config: ProjectConfig | undefined): asserts config {
  const reason = whyRefused(version, config);
  if (reason) throw new UsageError('NOT_INSTALLED', reason);
}
