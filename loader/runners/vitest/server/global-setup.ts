// Runs before any test in every version of Vitest, and can stop the run. So it checks what the plugin has done, and does
// that itself where Vitest is too old to let a plugin.
import { loadSettings } from '../../../project/settings.js';
import { noteCoverage } from '../coverage/counting.js';
import { joinCoverage, joinCoverageOfVitest2 } from '../coverage/provider.js';
import { unknownVitest } from '../unknown-vitest.js';
import { isJoined, joinProject, OPTIONS_ORIGIN, type Project } from './project.js';
import { installedVersion } from './installed.js';
import { isBefore, refuseUnjoinable } from './refusals.js';

interface Context extends Partial<Project> {
  /** From Vitest 3. */
  vitest?: { version: string; projects: unknown[] };
}

export async function setup(context: Context = {}): Promise<void> {
  const { config, vitest } = context;
  const version = vitest?.version ?? installedVersion(config?.root ?? process.cwd());
  if (!version) throw unknownVitest('it does not say what its version is');
  refuseUnjoinable(version, config);

  if (isBefore(version, 3, 1)) {
    noteCoverage(config.coverage);
    joinProject(context as Project, loadSettings(config.root, config.powerseam, OPTIONS_ORIGIN));
  }
  // A config that only lists projects runs no tests.
  if (!isJoined(config) && vitest?.projects.includes(context))
    throw unknownVitest("it did not call the plugin's configureVitest hook");

  if (!config.coverage.enabled) return;
  if (vitest) joinCoverage(vitest);
  else await joinCoverageOfVitest2(config);
}
