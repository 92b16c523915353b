// Lines up the text that V8 ran with the text that it would have run without powerseam. Both have source maps that lead
// to the same places, so this needs to know nothing of what was injected.
import { decode } from '@jridgewell/sourcemap-codec';
import { diffArrays } from 'diff';

export interface Text {
  code: string;
  /** Without one, the code is its own source. */
  map?: { mappings: string } | null;
}

/** A stretch that is the same in both texts. */
export interface Shared {
  prepared: number;
  plain: number;
  length: number;
  /** It starts with a token that both maps trace to one place, so it is the user's beyond doubt. */
  isAnchored: boolean;
}

type Anchor = [prepared: number, plain: number];

// A change that has been blanked is one token.
const TOKEN = /[\w$]+|\0+|[^]/gy;
/** Between two anchors that differ by more tokens than this, only the start and the end are compared. */
const MAX_EDITS = 2000;

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

function tokenAt(code: string, offset: number): string | undefined {
  TOKEN.lastIndex = offset;
  return TOKEN.exec(code)?.[0];
}

/** For each place in the source, the offsets that are mapped to it. */
function offsetsByPlace({ code, map }: Text): (place: string) => number[] {
  if (map?.mappings) {
    const offsets = placesIn({ code, map });
    return (place) => offsets.get(place) ?? [];
  }
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  return (place) => {
    const [line = 0, column = 0] = place.split(':').map(Number);
    return [(lineStarts[line] ?? code.length) + column];
  };
}

function placesIn({ code, map }: Text): Map<string, number[]> {
  const offsets = new Map<string, number[]>();
  let lineStart = 0;
  for (const segments of decode(map?.mappings ?? '')) {
    for (const [offset, , line, column] of segments) {
      if (line === undefined) continue;
      const place = `${line}:${column}`;
      offsets.set(place, [...(offsets.get(place) ?? []), lineStart + offset]);
    }
    lineStart = code.indexOf('\n', lineStart) + 1 || code.length;
  }
  return offsets;
}

function anchorsOf(prepared: Text, plain: Text): Anchor[] {
  const inPlain = offsetsByPlace(plain);
  const pairs = [...placesIn(prepared)]
    .flatMap(([place, offsets]) => {
      const waiting = [...inPlain(place)];
      // Injected text may be mapped to its neighbour's place as well.
      return offsets.flatMap((ours): Anchor[] => {
        const index = waiting.findIndex((theirs) => tokenAt(plain.code, theirs) === tokenAt(prepared.code, ours));
        return index < 0 ? [] : [[ours, waiting.splice(0, index + 1).at(-1) as number]];
      });
    })
    .sort(([a], [b]) => a - b);
  // A plugin that gives no map can put a pair out of order.
  const anchors: Anchor[] = [];
  pairs.forEach((pair, index) => {
    const [before = -1, after = Infinity] = [anchors.at(-1)?.[1], pairs[index + 1]?.[1]];
    if (before < pair[1] && pair[1] < after) anchors.push(pair);
  });
  return anchors;
}

type Piece = { value: string[]; added?: boolean; removed?: boolean };

/** The common start and end are taken first, so that a single insertion is found whole. */
function compare(ours: string, theirs: string): Piece[] {
  if (ours === theirs) return [{ value: [ours] }];
  const [left, right] = [tokensOf(ours), tokensOf(theirs)];
  let [start, end] = [0, 0];
  const shortest = Math.min(left.length, right.length);
  while (start < shortest && left[start] === right[start]) start++;
  while (start + end < shortest && left.at(-1 - end) === right.at(-1 - end)) end++;
  const [removed, added] = [left.slice(start, left.length - end), right.slice(start, right.length - end)];
  const middle = (added.length > 0 && diffArrays(removed, added, { maxEditLength: MAX_EDITS })) || [
    { value: removed, removed: true },
    { value: added, added: true },
  ];
  return [{ value: left.slice(0, start) }, ...middle, { value: left.slice(left.length - end) }];
}

/** In order. */
export function align(prepared: Text, plain: Text): Shared[] {
  const shared: Shared[] = [];
  const stops: Anchor[] = [...anchorsOf(prepared, plain), [prepared.code.length, plain.code.length]];
  let [ours, theirs] = [0, 0];
  stops.forEach(([nextOurs, nextTheirs], stop) => {
    const pieces = compare(prepared.code.slice(ours, nextOurs), plain.code.slice(theirs, nextTheirs));
    pieces.forEach(({ value, added, removed }, index) => {
      const { length } = value.join('');
      const isAnchored = stop > 0 && index === 0;
      if (length > 0 && !added && !removed) shared.push({ prepared: ours, plain: theirs, length, isAnchored });
      if (!added) ours += length;
      if (!removed) theirs += length;
    });
  });
  return shared;
}
