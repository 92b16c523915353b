// The way back from the code that Node runs to the text that Node would have run without us. It travels in the source
// map, which Node copies into each file of coverage.
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { joinSourceMap, splitSourceMap, type Mapped } from '../../project/source-maps.js';
import type { Run } from '../../transform/runs.js';
import type { SourceMap } from '../../transform/source-map.js';

/** What Node keeps about a script's source map. */
export interface CachedMap {
  lineLengths: number[];
  data: TracedMap | null;
  url?: string | null;
}

export interface Trace {
  /** Of the code before its map's comment, which shows whether another tool has changed it since. */
  length: number;
  writtenLength: number;
  /** One for each step that made the code, the last step first. */
  steps: Run[][];
  /** The map that the text had of its own. */
  earlier?: CachedMap;
}

export type TracedMap = SourceMap & { x_powerseam?: Trace };

function asCached(source: string, map: SourceMap, file: string): CachedMap {
  const sources = map.sources
    .map((name) => (map.sourceRoot ?? '') + name)
    .map((name) => (isAbsolute(name) ? pathToFileURL(name) : new URL(name, pathToFileURL(file))).href);
  const lineLengths = source.split(/[\n\u2028\u2029]/).map((line) => line.length);
  return { lineLengths, data: { ...map, sources, sourceRoot: '' } };
}

export function withTrace(
  { code, map }: Mapped,
  steps: Run[][],
  { file, source, map: own }: { file: string; source: string; map: SourceMap | undefined },
): Mapped {
  // The steps start after a byte order mark, and Node counts it.
  const mark: Run[][] = source.startsWith('\uFEFF') ? [[[0, 1, source.length]]] : [];
  const earlier = own && asCached(source, own, file);
  const trace: Trace = { length: code.length, writtenLength: source.length, steps: [...steps, ...mark], earlier };
  return { code, map: map && ({ ...map, x_powerseam: trace } as TracedMap) };
}

/** Keeps a trace true after one range of its code has been replaced. */
export function retraced(before: string, after: string, at: { start: number; end: number }): string {
  const growth = after.length - before.length;
  const { code, map } = growth === 0 ? { code: after, map: undefined } : splitSourceMap(after, '/');
  const trace = (map as TracedMap | undefined)?.x_powerseam;
  if (!trace) return after;
  const step: Run[] = [
    [0, 0, at.start],
    [at.end + growth, at.end, trace.length - at.end],
  ];
  const traced = { ...map, x_powerseam: { ...trace, length: trace.length + growth, steps: [step, ...trace.steps] } };
  return joinSourceMap({ code: code.slice(0, -1), map: traced as TracedMap });
}
