// Joins the Vite server from which Vitest's browser mode loads its modules.
import type { Plugin, ViteUserConfig } from 'vitest/config';
import { UsageError } from '../../../../../src/report/errors.js';
import { OWN_FOLDER } from '../../../../project/selection.js';
import type { Settings } from '../../../../project/settings.js';
import type { Control } from '../../server/control.js';
import { isMissing, noteMocks } from '../../server/missing-modules.js';
import { createRewriter, withoutQuery } from '../../server/rewriter.js';
import { unknownVitest } from '../../unknown-vitest.js';
import { NAMESPACE_KEY } from '../questions.js';
import { answerQuestions } from './answers.js';
import { hoistingPlugin } from './mocks.js';
import type { Environment, ResolvedConfig } from './vite.js';

const NAME = 'powerseam:browser';

const HAS_EXPORTS = /(^|[;}])\s*export\b(?!\s*\{\s*\})/m;
const ASK_FOR_NAMESPACE = `\n;globalThis[Symbol.for("${NAMESPACE_KEY}")]?.(import.meta.url);`;

const hasPlugin = (plugins: readonly unknown[] | undefined, name: string): boolean =>
  !!plugins?.flat(Infinity).some((plugin) => (plugin as Partial<Plugin> | undefined)?.name === name);

/** Up to Vitest 4 the browser has a server of its own. From 5 it is served by the project's. */
export function isForBrowser({ plugins, test }: ViteUserConfig | ResolvedConfig): boolean {
  if (hasPlugin(plugins, 'vitest:browser')) return true;
  return hasPlugin(plugins, 'vitest:browser:loader') && !!test?.browser?.enabled;
}

export const servesBrowser = (environment: { plugins: readonly Plugin[] } | undefined): boolean =>
  hasPlugin(environment?.plugins, NAME);

function browserPlugin(settings: Settings): Plugin {
  const rewrite = createRewriter(settings);
  const untouched = new Map<string, string>();
  // A namespace is known by its exports. A module that imported itself would run twice wherever Vitest or Vite had
  // loaded it by another URL, as they do test files and computed imports.
  const identity = { url: 'import.meta.url' };
  const control: Control = { settings, isPaused: false };
  return {
    name: NAME,
    api: control,
    applyToEnvironment: ({ name }) => name === 'client',
    configureServer: (server) => answerQuestions(server, settings, untouched),
    // Not a "browser" export condition, which jsdom hosts would follow too.
    resolveId: { order: 'pre', handler: (id) => (id === 'powerseam' ? `${OWN_FOLDER}browser.mjs` : undefined) },
    // Vite loads a module's imports ahead of the page, and would report this one though it is mocked.
    load: (id) =>
      isMissing(id)
        ? `throw new Error(${JSON.stringify(`Cannot find '${id}', which only another test file mocks.`)});`
        : undefined,
    async transform(source, id) {
      if (control.isPaused) return undefined;
      const result = await rewrite({ id, source, identity, format: 'module' }, this);
      if (result && 'reason' in result) return void untouched.set(withoutQuery(id), result.reason);
      untouched.delete(withoutQuery(id));
      if (!result) return undefined;
      noteMocks(result.code, id);
      const isImported = !!(this.environment as Environment).moduleGraph.getModuleById(id)?.importers.size;
      return isImported && !HAS_EXPORTS.test(source) ? { ...result, code: result.code + ASK_FOR_NAMESPACE } : result;
    },
  };
}

export function joinBrowserServer(config: ResolvedConfig, settings: Settings): void {
  if (!config.environments) throw new UsageError('NOT_INSTALLED', 'In browser mode, powerseam needs Vite 6 or later.');
  const plugins = config.plugins as Plugin[];
  // It must follow the compilers, `vi.mock` and coverage, and precede Vite's rewriting of imports, whose interop code
  // would pass for the user's initializers. No `enforce` or `order` names that place.
  // https://github.com/vitejs/vite/blob/v7.0.0/packages/vite/src/node/plugins/index.ts
  const place = plugins.findIndex(({ name }) => name === 'vite:import-analysis');
  if (place < 0) throw unknownVitest('it has no plugin named vite:import-analysis');
  plugins.splice(place, 0, browserPlugin(settings));
  plugins.unshift(hoistingPlugin);
}
