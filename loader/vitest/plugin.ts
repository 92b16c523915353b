import { join } from 'node:path';
import type { Plugin } from 'vitest/config';
import { BUILD } from '../project/cache.js';
import { loadPlanner } from '../project/lazy.js';
import type { Options } from '../project/options.js';
import { createSelector, needsTestCalls, OWN_FOLDER, type Selector } from '../project/selection.js';
import { checkSettings, loadSettings } from '../project/settings.js';
import type { Resolutions } from '../transform/rewrite/test-calls.js';
import { PROVIDED_KEY, type Provided } from './provided.js';

export type { Options };

/** A Vite plugin. It is typed loosely, so that it fits whichever Vite the project has. */
export interface PowerseamPlugin {
  name: string;
}

const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte)$/;
/** Queries that ask for something other than the file's code. */
const NOT_CODE = /[?&](raw|url|inline|worker|sharedworker|type=(style|template))(&|$)/;
const SETUP_FILE = join(__dirname, 'vitest-setup.mjs');

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/**
 * Prepares modules for Vitest, and undoes each test's stubs as it ends. It does nothing to `vite build` or `vite dev`.
 *
 * @example
 * export default defineConfig({ plugins: [powerseam()] });
 */
export function powerseam(options?: Options): PowerseamPlugin {
  const origin = 'the options of powerseam()';
  checkSettings(options, origin);
  /** Stays unset outside Vitest. */
  let whyLeftOut: Selector | undefined;
  let isCovered = (): boolean => false;

  const plugin: Plugin = {
    name: 'powerseam',
    // Last of all, so that it sees plain JavaScript, and coverage counters where there are any.
    enforce: 'post',

    config: () => ({
      test: { server: { deps: { external: [new RegExp(`${escapeRegExp(OWN_FOLDER)}(?!vitest-setup)`)] } } },
    }),

    configureVitest({ vitest, project, ...context }) {
      const settings = loadSettings(project.config.root, options, origin);
      whyLeftOut = createSelector(settings);
      isCovered = () => !!vitest.config.coverage.enabled;
      if (!project.config.setupFiles.includes(SETUP_FILE)) project.config.setupFiles.unshift(SETUP_FILE);
      // The user's set-up files may stub, so ours must have run first.
      vitest.config.sequence.setupFiles = project.config.sequence.setupFiles = 'list';
      const provided: Provided = { settings, covered: isCovered() };
      (project.provide as (key: string, value: unknown) => void)(PROVIDED_KEY, provided);
      const { defineCacheKeyGenerator = context.experimental_defineCacheKeyGenerator } = context as {
        defineCacheKeyGenerator?: (key: () => string) => void;
      };
      defineCacheKeyGenerator?.(() => JSON.stringify([BUILD, settings, isCovered()]));
    },

    transform: {
      order: 'post',
      async handler(source, id) {
        const file = id.replace(/\?.*/, '');
        if (!whyLeftOut || id.startsWith('\0') || !SCRIPT.test(file) || NOT_CODE.test(id)) return undefined;
        const isLeftOut = whyLeftOut(file) !== undefined;
        if (isLeftOut && !needsTestCalls(file, source)) return undefined;

        const identity = {
          namespace: 'typeof __vite_ssr_exports__==="object"?__vite_ssr_exports__:void 0',
          url: JSON.stringify(id),
          offersAdoption: true,
        };
        const plan = loadPlanner().tryPlan(source, {
          filename: file,
          format: 'detect',
          strict: true,
          covered: isCovered(),
          testCallsOnly: isLeftOut,
          identity,
        });
        if (!('rewrite' in plan)) return undefined;
        const resolutions: Resolutions = new Map();
        for (const specifier of new Set(plan.specifiers)) {
          const resolved = await this.resolve(specifier, id).catch(() => null);
          resolutions.set(specifier, resolved && { file: resolved.id.replace(/\?.*/, ''), specifier: resolved.id });
        }
        return plan.rewrite({ resolutions });
      },
    },
  };
  return plugin;
}
