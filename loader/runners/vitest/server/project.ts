// Joins one of Vitest's projects, once its config is resolved.
import { fileKey } from '../../../../src/paths.js';
import { OWN_FOLDER } from '../../../project/selection.js';
import type { Settings } from '../../../project/settings.js';
import type { Options } from '../../../project/options.js';
import { isCounting } from '../coverage/counting.js';
import { PROVIDED_KEY, type Provided } from '../provided.js';
import { findBesideVitest } from './installed.js';

/** The parts of a resolved config that we use, as all versions have them. */
export interface ProjectConfig {
  root: string;
  /** Up to Vitest 4. */
  mode?: string;
  pool?: string;
  isolate?: boolean;
  /** Up to Vitest 3. */
  poolOptions?: Record<string, { isolate?: boolean; singleFork?: boolean; singleThread?: boolean } | undefined>;
  setupFiles: string[];
  sequence: { setupFiles?: string };
  browser: { enabled?: boolean };
  coverage: { enabled?: boolean; provider?: string };
  experimental?: { viteModuleRunner?: boolean };
  /** The plugin's options, which Vitest passes on as it does any key that it does not know. */
  powerseam?: Options;
}

export interface Project {
  config: ProjectConfig;
  provide(key: string, value: unknown): void;
}

export const OPTIONS_ORIGIN = 'the options of powerseam()';

export const isNative = ({ experimental }: ProjectConfig): boolean => experimental?.viteModuleRunner === false;

const setupFileFor = ({ browser }: ProjectConfig): string =>
  `${OWN_FOLDER}${browser.enabled ? 'browser' : 'vitest'}-setup.mjs`;

export const isJoined = (config: ProjectConfig): boolean =>
  config.setupFiles.some((file) => fileKey(file) === fileKey(setupFileFor(config)));

/** Whether a dependency may load before a later file in the same worker mocks what it imports, which must be noticed. */
const mayMockLate = ({ isolate, poolOptions = {} }: ProjectConfig): boolean =>
  isolate === false ||
  Object.values(poolOptions).some((pool) => pool?.isolate === false || pool?.singleFork || pool?.singleThread);

export function joinProject(project: Project, settings: Settings): void {
  const { config } = project;
  if (!isJoined(config)) config.setupFiles.unshift(setupFileFor(config));
  // The user's set-up files may stub, so ours must have run first.
  config.sequence.setupFiles = 'list';
  const provided: Provided = {
    settings,
    covered: isCounting(),
    setUpFiles: config.setupFiles,
    program: findBesideVitest('vitest/package.json', config.root)[0],
    hooksImports: settings.packages.length > 0 || mayMockLate(config),
    isNative: isNative(config),
    isVm: /^vm(Threads|Forks)$/.test(config.pool ?? ''),
  };
  project.provide(PROVIDED_KEY, provided);
}
