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
  const lines = decode(ours.mappings);
  const lengths = (ours.sourcesContent?.[0] ?? '').split(/\r?\n/).map((text) => text.length);
  // tsc maps the brace that ends a class only by a segment after it, so the end of each line is carried over too.
  for (const segments of lines) {
    const [column, , line, original] = segments.at(-1) ?? [];
    if (column === undefined || line === undefined || original === undefined) continue;
    const length = lengths[line] ?? 0;
    if (length > original) segments.push([column + length - original, 0, line, length]);
  }
  return { ...remapping([{ ...ours, mappings: lines }, earlier] as Input, () => null) } as SourceMap;
}

/**
 * Through a map, c8 cannot tell a range that ends before a brace in the first column from one that ends after it. So
 * such a brace is indented, and the indent is mapped to the line before.
 */
export const BRACE_INDENT = '  ';

const MARKS = new RegExp([FENCE_OPEN, FENCE_CLOSE].map((mark) => mark.replaceAll('*', '\\*')).join('|'), 'g');

/**
 * A fence is unmapped on both of its inner sides, since tools retry a failed lookup to the right, and mapped on both of
 * its outer ones, since Vite merges an unmapped segment with the start of its line.
 */
function fenceLine(text: string, segments: SourceMapSegment[]): SourceMapSegment[] {
  const added: SourceMapSegment[] = [];
  let [depth, next] = [0, 0];
  const mapToNeighbour = (column: number): void => {
    const neighbour = segments[next - 1] ?? segments[next];
    if (neighbour && neighbour.length > 1) added.push([column, ...neighbour.slice(1, 4)] as SourceMapSegment);
  };
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    while (next < segments.length && (segments[next] as SourceMapSegment)[0] <= index) next++;
    if (mark === FENCE_OPEN && depth++ === 0) {
      mapToNeighbour(index);
      added.push([index + mark.length]);
    } else if (mark === FENCE_CLOSE && --depth === 0) {
      added.push([index - 1]);
      mapToNeighbour(index);
    }
  }
  // c8 and Jest give whatever is unmapped the position of the line's first column, if that has one.
  for (const segment of [...segments, ...added]) if (segment[0] === 0) segment[0] = 1;
  return [...segments, ...added].sort((a, b) => a[0] - b[0]);
}

/**
 * Leaves fenced text unmapped, so that coverage tools drop what starts in it. `wasUnmapped` says that the file would
 * have had no map without us, in which case c8 counts the script as a branch, and must still find its end.
 */
export function withFences(code: string, map: SourceMap, wasUnmapped: boolean): SourceMap {
  const decoded = decode(map.mappings);
  const texts = code.split('\n');
  const lines = texts.map((text, line) =>
    text.includes(FENCE_OPEN) ? fenceLine(text, decoded[line] ?? []) : (decoded[line] ?? []),
  );
  const last = decoded.findLast((segments) => segments.length > 0)?.at(-1);
  if (wasUnmapped && last) {
    texts.forEach((text, line) => {
      const segments = lines[line] ?? [];
      const before = decoded[line - 1]?.at(-1);
      if (
        before &&
        text.startsWith(`${BRACE_INDENT}}`) &&
        !text.includes(FENCE_OPEN) &&
        segments[0]?.[0] === BRACE_INDENT.length
      ) {
        segments.unshift([0, ...before.slice(1, 4)] as SourceMapSegment);
      }
    });
    // The map's own comment, and the line after it.
    for (let count = 0; count < 2; count++) lines.push([[0, ...last.slice(1, 4)] as SourceMapSegment]);
  }
  return { ...map, mappings: encode(lines) };
}
