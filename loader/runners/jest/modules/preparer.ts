// Rewrites what Jest's own transformers give, so that their choice of files, their caches and Jest's coverage counters
// are as they would be without us.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { HUB_KEY } from '../../../../src/protocol.js';
import { createCache, hash } from '../../../project/cache.js';
import { loadPlanner } from '../../../project/lazy.js';
import { createSelector, needsTestCalls } from '../../../project/selection.js';
import type { Settings } from '../../../project/settings.js';
import { joinSourceMap, splitSourceMap } from '../../../project/source-maps.js';
import type { Rewritten } from '../../../transform/plan.js';
import type { Run } from '../../../transform/runs.js';
import type { SourceMap } from '../../../transform/source-map.js';
import type { ProjectConfig, Transformed, TransformOptions } from '../internals.js';
import { OWN_NAMESPACE } from './namespaces.js';

// Taken now, since a test may stub them.
const { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = fs;

interface Prepared {
  transformed: Transformed;
  /** What an ES module asks of the table before its imports load. */
  beforeLinking?: string;
  /** Present while V8 measures coverage. */
  runs?: Run[];
}

export type Prepare = (file: string, compiled: Transformed, options: TransformOptions) => Prepared;

/** A worker keeps one result for each version of a file, and hands it to every test file. */
const known = new WeakMap<Transformed, { variant: string; prepared: Prepared }>();

const readMap = ({ sourceMapPath }: Transformed): string =>
  sourceMapPath && existsSync(sourceMapPath) ? readFileSync(sourceMapPath, 'utf8') : '';

/** Jest reads a map from a file, for stacks, inline snapshots and coverage. */
function storeMap(map: SourceMap, { cacheDirectory }: ProjectConfig): string {
  const text = JSON.stringify(map);
  const folder = join(cacheDirectory, 'powerseam');
  const file = join(folder, `${hash(text)}.map`);
  if (!existsSync(file)) {
    const partial = `${file}.${randomUUID()}`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(partial, text);
    try {
      renameSync(partial, file);
    } catch (error) {
      // Windows will not replace a file that another worker has just written and is reading.
      if (!existsSync(file)) throw error;
    }
  }
  return file;
}

const CALLS_HUB = encodeURIComponent(`Symbol.for("${HUB_KEY}")`).replace(/[.()]/g, '\\$&');
const HOISTED = new RegExp(String.raw`import ?"data:text/javascript,(?:/\*[^*"]*\*/)?([^"]*${CALLS_HUB}[^"]*)";`, 'g');

/**
 * An ES module makes its requests in its first imports. That is too late here, since Jest runs imported CommonJS while
 * it links, and Jest 27 cannot import a `data:` URL. So those imports are blanked, and their code is run by us.
 */
function withRequestsApart(transformed: Transformed): Prepared {
  let beforeLinking = '';
  const code = transformed.code.replace(HOISTED, (statement, requests: string) => {
    beforeLinking += decodeURIComponent(requests);
    return ' '.repeat(statement.length);
  });
  return { transformed: { ...transformed, code }, beforeLinking };
}

export function createPreparer(settings: Settings, config: ProjectConfig): Prepare {
  const whyLeftOut = createSelector(settings);
  const cache = createCache(config.cache ? settings : { ...settings, cache: false });

  return (file, compiled, { supportsStaticESM, collectCoverage: covered, coverageProvider }) => {
    const testCallsOnly = whyLeftOut(file) !== undefined;
    if (testCallsOnly && !needsTestCalls(file, compiled.code)) return { transformed: compiled };
    const format = supportsStaticESM ? 'module' : 'commonjs';
    const isCountedByV8 = covered && coverageProvider === 'v8';
    const variant = ['jest', file, format, testCallsOnly, covered, isCountedByV8].join();
    const earlier = known.get(compiled);
    if (earlier?.variant === variant) return earlier.prepared;

    const mapText = readMap(compiled);
    const rewrite = (): string => {
      const { code } = splitSourceMap(compiled.code, file);
      const identity = format === 'module' ? { namespace: OWN_NAMESPACE } : {};
      const plan = loadPlanner().tryPlan(code, { filename: file, format, covered, testCallsOnly, identity });
      const earlierMap = mapText ? (JSON.parse(mapText) as SourceMap) : undefined;
      let runs: Run[] | undefined;
      const onRuns = isCountedByV8 ? (found: Run[]) => void (runs = found) : undefined;
      return JSON.stringify('rewrite' in plan ? { ...plan.rewrite({ earlierMap, onRuns }), runs } : null);
    };
    const output = JSON.parse(cache(variant, [compiled.code, mapText], rewrite)) as
      (Rewritten & { runs?: Run[] }) | null;
    const transformed = output
      ? { ...compiled, code: joinSourceMap(output), sourceMapPath: storeMap(output.map, config) }
      : compiled;
    const linkable = output && format === 'module' ? withRequestsApart(transformed) : { transformed };
    const prepared = { ...linkable, runs: output?.runs };
    known.set(compiled, { variant, prepared });
    return prepared;
  };
}
