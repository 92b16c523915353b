import remapping from '@jridgewell/remapping';
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { FENCE_CLOSE, FENCE_OPEN } from './rewrite/writer.js';

/** A version 3 source map. */
export interface SourceMap {
  version: number;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** Chains our map onto that of the compiler which ran before us. */
export function compose(ours: SourceMap, earlier: SourceMap): SourceMap {
  type Input = Parameters<typeof remapping>[0];
  return { ...remapping([ours, earlier] as Input, () => null) } as SourceMap;
}

/**
 * Leaves fenced text unmapped, so that coverage tools drop what starts in it. Some of them retry a failed lookup to the
 * right, and others merge an unmapped segment with the start of its line, so a fence is mapped on both of its outer
 * sides and unmapped on both of its inner ones.
 */
export function withFences(code: string, map: SourceMap): SourceMap {
  const lines = decode(map.mappings);
  const marks = new RegExp([FENCE_OPEN, FENCE_CLOSE].map((mark) => mark.replaceAll('*', '\\*')).join('|'), 'g');
  code.split('\n').forEach((text, line) => {
    const segments = lines[line];
    if (!segments || !text.includes(FENCE_OPEN)) return;
    const added: SourceMapSegment[] = [];
    const mapTo = (column: number, neighbour: SourceMapSegment | undefined): void => {
      if (neighbour && neighbour.length > 1) added.push([column, ...neighbour.slice(1, 4)] as SourceMapSegment);
    };
    let depth = 0;
    let next = 0;
    for (const { 0: mark, index } of text.matchAll(marks)) {
      while (next < segments.length && (segments[next] as SourceMapSegment)[0] <= index) next++;
      if (mark === FENCE_OPEN) {
        if (depth++ > 0) continue;
        mapTo(index, segments[next - 1] ?? segments[next]);
        added.push([index + mark.length]);
      } else if (--depth === 0) {
        added.push([index]);
        mapTo(index + 1, segments[next - 1] ?? segments[next]);
      }
    }
    lines[line] = [...segments, ...added].sort((a, b) => a[0] - b[0]);
  });
  return { ...map, mappings: encode(lines) };
}
