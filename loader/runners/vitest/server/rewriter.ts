// Rewrites one module of a Vite server.
import { fileKey } from '../../../../src/paths.js';
import { createCache, type Cache } from '../../../project/cache.js';
import { loadPlanner } from '../../../project/lazy.js';
import { createSelector, MAY_CALL_US, needsTestCalls, OWN_FOLDER } from '../../../project/selection.js';
import type { Settings } from '../../../project/settings.js';
import type { Rewritten, RewriteOptions, Untouched } from '../../../transform/plan.js';
import type { Resolutions } from '../../../transform/rewrite/test-calls.js';
import { isCounting } from '../coverage/counting.js';

/** The part of a plugin's context that is needed. */
export interface Resolver {
  resolve(specifier: string, importer: string, options: { skipSelf: boolean }): Promise<{ id: string } | null>;
}

export interface ViteModule extends Pick<RewriteOptions, 'identity' | 'format'> {
  id: string;
  source: string;
}

/** Gives `undefined` for what is not a script, or is left out by the settings. */
export type Rewriter = (module: ViteModule, resolver: Resolver) => Promise<Rewritten | Untouched | undefined>;

const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte)$/;
/** Queries that ask for something other than the file's code. */
const NOT_CODE = /[?&](raw|url|inline|worker|sharedworker|type=(style|template))(&|$)/;

export const withoutQuery = (id: string): string => id.replace(/\?.*/, '');

/** By the time that we see a module, Vite may have turned its specifiers into URLs. */
function ownSpecifierIn(source: string): string | undefined {
  const urls = Array.from(
    source.matchAll(/["'](\/[^"'\n]*index\.mjs(?:\?[^"'\n]*)?)["']/g),
    (match) => match[1] as string,
  );
  // Longest first, since a project's own /dist/index.mjs ends as our entry does.
  return urls
    .sort((a, b) => b.length - a.length)
    .find((url) => `/${OWN_FOLDER}index.mjs`.endsWith(fileKey(`file://${url.replace(/^\/@fs/, '')}`)));
}

/** The text and its map, or why there are none. The map gets its copy of the source back from the caller. */
function throughCache(cache: Cache, source: string, options: RewriteOptions): Rewritten | Untouched {
  const { filename, ...rest } = options;
  const stored = cache(`vite ${filename} ${JSON.stringify(rest)}`, [source], () => {
    const plan = loadPlanner().tryPlan(source, options);
    const result = 'rewrite' in plan ? plan.rewrite() : plan;
    return JSON.stringify('map' in result ? { ...result, map: { ...result.map, sourcesContent: undefined } } : result);
  });
  const result = JSON.parse(stored) as Rewritten | Untouched;
  if ('map' in result) result.map.sourcesContent = [source.replace(/^\uFEFF/, '')];
  return result;
}

export function createRewriter(settings: Settings): Rewriter {
  const whyLeftOut = createSelector(settings);
  const cache = createCache(settings);
  return async ({ id, source, ...given }, resolver) => {
    const file = withoutQuery(id);
    if (id.startsWith('\0') || !SCRIPT.test(file) || NOT_CODE.test(id)) return undefined;
    const isLeftOut = whyLeftOut(file) !== undefined;
    if (isLeftOut && !needsTestCalls(file, source)) return undefined;

    const options = {
      filename: file,
      strict: true,
      ownSpecifier: ownSpecifierIn(source),
      covered: isCounting(),
      testCallsOnly: isLeftOut,
      ...given,
    };
    // What a specifier resolves to may change though the file does not, and a fresh copy's id is new each time.
    if (!MAY_CALL_US.test(source) && !id.includes('powerseam-fresh=')) return throughCache(cache, source, options);
    const plan = loadPlanner().tryPlan(source, options);
    if (!('rewrite' in plan)) return plan;
    const resolutions: Resolutions = new Map();
    for (const specifier of new Set(plan.specifiers)) {
      // Vite has resolved this one already, to a module that a plugin makes.
      const resolved = specifier.startsWith('/@id/__x00__')
        ? { id: specifier }
        : await resolver.resolve(specifier, id, { skipSelf: false }).catch(() => null);
      resolutions.set(specifier, resolved && { file: withoutQuery(resolved.id), specifier: resolved.id });
    }
    return plan.rewrite({ resolutions });
  };
}
