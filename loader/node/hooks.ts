// The hooks for ES modules.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fileKey } from '../../src/paths.js';
import { cycleOf, firstCopyOf } from '../project/cycles.js';
import { findFile, resolveSource, sourceBehind } from '../project/resolve.js';
import { facadeFor } from './typescript/facade.js';
import { isRequire, textOf, then, type Hook, type Hooks, type Outcome, type Result } from './hook-parts.js';
import { SELF_SPECIFIER, type Preparer } from './preparer.js';

/** Resolves `s` as an import in the file `p` would. Node has no stable way to ask that. */
export const RESOLVE_SPECIFIER = 'powerseam:resolve/';

const fileOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined;

function sourceUrl(specifier: string, importer: string): string {
  const [, path = '', suffix = ''] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const isRelative = /^(\.{0,2}\/|file:)/.test(path);
  const found = resolveSource(isRelative ? fileURLToPath(new URL(path, pathToFileURL(importer))) : path, importer);
  return found ? pathToFileURL(found).href + suffix : specifier;
}

export function createHooks(preparer: Preparer): Hooks {
  let mainUrl: string | undefined;

  const resolve: Hook = (specifier, context, next) => {
    if (specifier === SELF_SPECIFIER) return { url: context.parentURL, shortCircuit: true };
    if (specifier.startsWith(RESOLVE_SPECIFIER)) {
      const query = new URLSearchParams(specifier.slice(RESOLVE_SPECIFIER.length));
      return resolve(query.get('s') ?? '', { ...context, parentURL: query.get('p') ?? '' }, next);
    }
    if (!preparer.options.compiles || isRequire(context)) return next(specifier, context);
    if (context.parentURL === undefined) mainUrl = specifier;
    const importer = fileOf(context.parentURL);
    const retry = (error: unknown): Outcome => {
      const found = sourceBehind(error);
      if (!found) throw error;
      return next(pathToFileURL(found).href, context);
    };
    try {
      const result = next(importer ? sourceUrl(specifier, importer) : specifier, context);
      return result instanceof Promise ? result.catch(retry) : result;
    } catch (error) {
      return retry(error);
    }
  };

  const load: Hook = (url, context, next) => {
    const file = fileOf(url);
    if (!file || isRequire(context)) return next(url, context);
    const compiles = preparer.compiles(file);
    if (compiles && preparer.formatOf(file) === 'commonjs') {
      return { format: 'module', source: facadeFor(preparer, file, url === mainUrl), shortCircuit: true };
    }
    const finish = (result: Result): Result => {
      if (result.source == null || !result.format?.startsWith('module') || (!compiles && result.format !== 'module'))
        return result;
      const source = textOf(result.source);
      const prepared = preparer.prepare(file, source, 'module', true);
      return prepared === source ? result : { ...result, format: 'module', source: prepared };
    };
    return then(next(url, compiles ? { ...context, format: 'module' } : context), finish);
  };

  const cycles = new Map<string, Set<string>>();

  const resolveInCycle: Hook = (specifier, context, next) => {
    const copy = isRequire(context) ? undefined : firstCopyOf(context.parentURL ?? '');
    if (!copy) return resolve(specifier, context, next);
    const cycle = cycles.get(copy.root) ?? cycleOf(copy.root, findFile);
    cycles.set(copy.root, cycle);
    return then(resolve(specifier, context, next), (result) => {
      const { url = '' } = result;
      const isMember = !url.includes('?') && cycle.has(fileKey(url));
      return isMember ? { ...result, url: `${url}?${copy.queryFor(url)}` } : result;
    });
  };

  return { resolve: resolveInCycle, load };
}
