// The entry for Vitest, on Node or in a browser.
import type { Plugin } from 'vitest/config';
import { BUILD } from '../../project/cache.js';
import type { Options } from '../../project/options.js';
import { OWN_FOLDER } from '../../project/selection.js';
import { checkSettings, loadSettings, type Settings } from '../../project/settings.js';
import { bundlingOf } from './browser/server/packages.js';
import { isForBrowser, joinBrowserServer, servesBrowser } from './browser/server/plugin.js';
import { isCounting, noteCoverage } from './coverage/counting.js';
import { joiningLateCoverage } from './coverage/provider.js';
import type { Control } from './server/control.js';
import { idExpression, serveFreshCopies } from './server/fresh-copies.js';
import { noteMocks, resolveMissing } from './server/missing-modules.js';
import { joinProject, OPTIONS_ORIGIN, type Project } from './server/project.js';
import { createRewriter, type Rewriter } from './server/rewriter.js';

export type { Options };

/** A Vite plugin. It is typed loosely, so that it fits whichever Vite the project has. */
export interface PowerseamPlugin {
  name: string;
}

const GLOBAL_SETUP = `${OWN_FOLDER}vitest-global-setup.mjs`;

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Before 3.1 Vitest calls no hook of a plugin's, and only its own plugins show that it is there. */
const isVitests = ({ name }: Plugin): boolean => name === 'vitest' || name === 'vitest:project';

/**
 * Prepares modules for Vitest, on Node or in a browser, and undoes each test's stubs as it ends. It does nothing to
 * `vite build` or `vite dev`.
 *
 * @example
 * export default defineConfig({ plugins: [powerseam()] });
 */
export function powerseam(options?: Options): PowerseamPlugin {
  const checked = checkSettings(options, OPTIONS_ORIGIN);
  const settingsAt = (root: string): Settings => loadSettings(root, options, OPTIONS_ORIGIN);
  const control: Control = { settings: undefined, isPaused: false };
  let rewrite: Rewriter | undefined;
  let isUnderVitest = false;

  function start(root: string): Settings {
    isUnderVitest = true;
    control.settings = settingsAt(root);
    rewrite = createRewriter(control.settings);
    return control.settings;
  }

  const plugin: Plugin = {
    name: 'powerseam',
    // Last of all, so that it sees plain JavaScript, and coverage counters where there are any.
    enforce: 'post',
    api: control,

    config(config) {
      // On Windows, an id's drive letter may be of either case.
      const external = [new RegExp(`${escapeRegExp(OWN_FOLDER)}(?!vitest-setup)`, 'i')];
      // Left to Node, the set-up file would run once for a worker, not once for each test file.
      const inline = config.test?.server?.deps?.inline === true ? undefined : [/vitest-setup\.mjs$/];
      // First, so that a run which is refused has started nothing. What this hook returns would be added last.
      config.test = { ...config.test, globalSetup: [GLOBAL_SETUP, config.test?.globalSetup ?? []].flat() };
      const test = { server: { deps: { external, inline } }, powerseam: checked };
      if (!isForBrowser(config)) return { test };
      const optimizeDeps = bundlingOf(settingsAt(config.root ?? '.'), 'rolldownVersion' in (this?.meta ?? {}));
      return { test, optimizeDeps };
    },

    configResolved(config) {
      if (isForBrowser(config)) joinBrowserServer(config, settingsAt(config.root));
      if (config.plugins.some(isVitests)) start(config.root);
    },

    configureVitest({ vitest, project, ...context }) {
      const settings = start(project.config.root);
      noteCoverage(vitest.config.coverage);
      joinProject(project as Project, settings);
      vitest.config.sequence.setupFiles = 'list';
      serveFreshCopies(project.vite);
      if (vitest.config.watch && !vitest.config.coverage.enabled) {
        vitest.config.reporters.push({ onTestRunStart: joiningLateCoverage(vitest, project, settings) });
      }
      const { defineCacheKeyGenerator = context.experimental_defineCacheKeyGenerator } = context as {
        defineCacheKeyGenerator?: (key: (module: { id: string; sourceCode: string }) => string) => void;
      };
      defineCacheKeyGenerator?.(({ id, sourceCode }) => {
        // A module that is found in the cache is not transformed.
        noteMocks(sourceCode, id);
        return JSON.stringify([BUILD, settings, isCounting()]);
      });
    },

    configureServer(server) {
      isUnderVitest ||= isForBrowser(server.config);
      if (!isUnderVitest) return;
      // For a browser, and for jsdom, Vite reads no file outside the project, where powerseam may be installed.
      server.config.server.fs.allow.push(OWN_FOLDER);
      serveFreshCopies(server);
    },

    resolveId: {
      order: 'post',
      handler: (specifier, importer) => (isUnderVitest ? resolveMissing(specifier, importer) : undefined),
    },

    transform: {
      order: 'post',
      async handler(source, id) {
        if (!rewrite || control.isPaused || servesBrowser(this.environment)) return undefined;
        const identity = {
          namespace: 'typeof __vite_ssr_exports__==="object"?__vite_ssr_exports__:void 0',
          hasWritableExports: true,
          url: idExpression(id),
          offersAdoption: true,
        };
        const result = await rewrite({ id, source, identity, format: 'detect' }, this);
        if (!result || !('code' in result)) return undefined;
        noteMocks(result.code, id);
        return result;
      },
    },
  };
  return plugin;
}
