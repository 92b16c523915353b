// The versions and modes of Vitest that powerseam cannot join.
import { UsageError } from '../../../../src/report/errors.js';
import type { ProjectConfig } from './project.js';

export function isBefore(version: string, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map(Number);
  return ownMajor < major || (ownMajor === major && ownMinor < minor);
}

function whyRefused(version: string, config: ProjectConfig | undefined): string | undefined {
  if (isBefore(version, 2) || !config) return `powerseam needs Vitest 2 or later; found ${version}. Update Vitest.`;
  if (config.browser.enabled && isBefore(version, 3, 2))
    return `In browser mode, powerseam needs Vitest 3.2 or later; found ${version}. Update Vitest.`;
  if (/cloudflare/.test(config.pool ?? ''))
    return "powerseam cannot join Cloudflare's pool, whose tests do not run on Node. Leave the plugin out of that project.";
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
