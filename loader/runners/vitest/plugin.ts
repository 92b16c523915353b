// The entry for Vitest, on Node or in a browser.
import { join } from 'node:path';
import type { Plugin } from 'vitest/config';
import { bundlingOf } from './browser/server/packages.js';
import { BROWSER_SETUP_FILE, isForBrowser, joinBrowserServer, servesBrowser } from './browser/server/plugin.js';
import { BUILD } from '../../project/cache.js';
import type { Options } from '../../project/options.js';
import { OWN_FOLDER } from '../../project/selection.js';
import { checkSettings, loadSettings } from '../../project/settings.js';
import { PROVIDED_KEY, type Provided } from './provided.js';
import { createRewriter, type Rewriter } from './server/rewriter.js';

export type { Options };

/** A Vite plugin. It is typed loosely, so that it fits whichever Vite the project has. */
export interface PowerseamPlugin {
  name: string;
}

const NODE_SETUP_FILE = join(__dirname, 'vitest-setup.mjs');

/** Shared by all instances, since Vitest 4 loads the config anew for the browser and does not configure that one. */
let coverage: { enabled?: boolean } | undefined;
const isCovered = (): boolean => !!coverage?.enabled;

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/**
 * Prepares modules for Vitest, on Node or in a browser, and undoes each test's stubs as it ends. It does nothing to
 * `vite build` or `vite dev`.
 *
 * @example
 * export default defineConfig({ plugins: [powerseam()] });
 */
export function powerseam(options?: Options): PowerseamPlugin {
  const origin = 'the options of powerseam()';
  checkSettings(options, origin);
  /** Stays unset outside Vitest. */
  let rewrite: Rewriter | undefined;

  const plugin: Plugin = {
    name: 'powerseam',
    // Last of all, so that it sees plain JavaScript, and coverage counters where there are any.
    enforce: 'post',

    config(config) {
      const external = [new RegExp(`${escapeRegExp(OWN_FOLDER)}(?!vitest-setup)`)];
      // Left to Node, the set-up file would run once for a worker, not once for each test file.
      const inline = config.test?.server?.deps?.inline === true ? undefined : [/vitest-setup\.mjs$/];
      const test = { server: { deps: { external, inline } } };
      if (!isForBrowser(config)) return { test };
      const settings = loadSettings(config.root ?? '.', options, origin);
      return { test, optimizeDeps: bundlingOf(settings, 'rolldownVersion' in (this?.meta ?? {})) };
    },

    configResolved(config) {
      if (isForBrowser(config)) joinBrowserServer(config, loadSettings(config.root, options, origin), isCovered);
    },

    configureVitest({ vitest, project, ...context }) {
      const settings = loadSettings(project.config.root, options, origin);
      rewrite = createRewriter(settings);
      coverage = vitest.config.coverage;
      const setupFile = project.config.browser.enabled ? BROWSER_SETUP_FILE : NODE_SETUP_FILE;
      if (!project.config.setupFiles.includes(setupFile)) project.config.setupFiles.unshift(setupFile);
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
        if (!rewrite || servesBrowser(this.environment)) return undefined;
        const identity = {
          namespace: 'typeof __vite_ssr_exports__==="object"?__vite_ssr_exports__:void 0',
          url: JSON.stringify(id),
          offersAdoption: true,
        };
        const result = await rewrite({ id, source, identity, covered: isCovered() }, this);
        return result && 'code' in result ? result : undefined;
      },
    },
  };
  return plugin;
}
