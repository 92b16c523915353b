// Puts right the files of coverage that V8 has written for this process, before a reporter reads them.
import fs from 'node:fs';
import { join } from 'node:path';
import { isMainThread, threadId } from 'node:worker_threads';
import { NAME_PREFIX } from '../../../src/protocol.js';
import { UsageError } from '../../../src/report/errors.js';
import { fileKey } from '../../../src/paths.js';
import { splitSourceMap } from '../../project/source-maps.js';
import type { CoveredFunction } from '../../transform/counts.js';
import { asWritten } from './ranges.js';
import type { CachedMap, Trace, TracedMap } from './trace.js';

// Taken now, since a test may stub them.
const { readdirSync, readFileSync, writeFileSync } = fs;
const { parse, stringify } = JSON;

interface Script {
  url: string;
  functions: CoveredFunction[];
}

interface CoverageFile {
  result: Script[];
  'source-map-cache'?: Record<string, CachedMap>;
}

/** Node's own reporter collects in such a folder, and reads no source map unless a flag tells it to. */
export const isForNodesReporter = (folder: string): boolean => /[\\/]node-coverage-\w{6}$/.test(folder);

const isPrepared = ({ functions }: Script): boolean =>
  functions.some(({ functionName }) => functionName.startsWith(NAME_PREFIX));

function traceIn(cached: CachedMap | undefined): Trace | undefined {
  // Node 26 leaves a map unread if its module loaded before the counting began.
  const map = cached?.data ?? (splitSourceMap(`//# sourceMappingURL=${cached?.url}`, '/').map as TracedMap | undefined);
  const trace = map?.x_powerseam;
  let offset = -1;
  return cached?.lineLengths.some((length) => (offset += length + 1) === trace?.length) ? trace : undefined;
}

const untraceable = (url: string): Error =>
  new UsageError(
    'INVALID_CONFIG',
    `powerseam cannot give true coverage for ${fileKey(url)}. If another loader changes files after it, as tsx can, ` +
      'put --import powerseam/register after that one. Otherwise, give node --experimental-test-coverage from the start.',
  );

/** Gives the maps that the scripts are left with, and the URLs of those that could not be put right. */
function correct(file: string): { maps: Record<string, CachedMap>; lost: string[] } {
  const coverage = parse(readFileSync(file, 'utf8')) as CoverageFile;
  const cache = coverage['source-map-cache'] ?? {};
  const maps: Record<string, CachedMap> = {};
  const lost: string[] = [];
  for (const script of coverage.result) {
    const trace = traceIn(cache[script.url]);
    if (trace) {
      script.functions = asWritten(script.functions, trace);
      maps[script.url] = trace.earlier ?? { lineLengths: [], data: null };
    } else if (script.url.startsWith('file:') && isPrepared(script)) lost.push(script.url);
  }
  for (const [url, map] of Object.entries(maps)) {
    if (map.data) cache[url] = map;
    else Reflect.deleteProperty(cache, url);
  }
  if (Object.keys(maps).length > 0) writeFileSync(file, stringify(coverage));
  return { maps, lost };
}

let written = 0;

export function correctCoverage(folder: string): void {
  const results = readdirSync(folder)
    .filter((name) => name.startsWith(`coverage-${process.pid}-`))
    // The main thread also sees to the workers that it has terminated.
    .filter((name) => isMainThread || name.endsWith(`-${threadId}.json`))
    .flatMap((name) => {
      try {
        return correct(join(folder, name));
      } catch (error) {
        // A worker thread is still writing it.
        if (error instanceof SyntaxError) return [];
        throw error;
      }
    });
  // c8 pools the maps of all files, and Node's last file will bring ours back. This one is read later, so it wins.
  const maps = Object.assign({}, ...results.map((result) => result.maps)) as Record<string, CachedMap>;
  if (Object.keys(maps).length > 0)
    writeFileSync(
      join(folder, `maps-${process.pid}-${threadId}-${++written}.json`),
      stringify({ result: [], 'source-map-cache': maps }),
    );
  const lost = results.flatMap((result) => result.lost).find((url) => !url.includes('/node_modules/'));
  if (lost && isForNodesReporter(folder)) throw untraceable(lost);
}
