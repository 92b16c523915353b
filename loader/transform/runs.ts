// Which stretches of generated code are the user's own text, and where each stood. Unlike a source map, this says where
// things end, and what stands for nothing that the user wrote. Coverage needs both.
import { decode } from '@jridgewell/sourcemap-codec';

/** In order of `start`, which is an offset in the generated code. */
export type Run = [start: number, writtenAt: number, length: number];

interface Pair {
  generated: number;
  written: number;
}

const lineStarts = (text: string): number[] => [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];

function pairsOf(code: string, source: string, mappings: string): Pair[] {
  const [generatedLines, writtenLines] = [lineStarts(code), lineStarts(source)];
  return decode(mappings).flatMap((segments, line) =>
    segments.flatMap(([column, , writtenLine, writtenColumn = 0]) => {
      const [generated, written] = [generatedLines[line], writtenLines[writtenLine ?? -1]];
      return generated === undefined || written === undefined
        ? []
        : { generated: generated + column, written: written + writtenColumn };
    }),
  );
}

function addRun(runs: Run[], start: number, writtenAt: number, length: number): void {
  const last = runs.at(-1);
  if (last && last[0] + last[2] === start && last[1] + last[2] === writtenAt) last[2] += length;
  else if (length > 0) runs.push([start, writtenAt, length]);
}

/** For our own rewrite, which moves nothing, from a map that has a segment at each boundary of a word. */
export function keptRuns(code: string, source: string, mappings: string): Run[] {
  const runs: Run[] = [];
  const pairs = pairsOf(code, source, mappings);
  pairs.forEach(({ generated, written }, index) => {
    const next = pairs[index + 1] ?? { generated: code.length, written: source.length };
    const limit = Math.min(next.generated - generated, next.written - written);
    let length = 0;
    while (length < limit && code[generated + length] === source[written + length]) length++;
    // What replaces the user's text may start as that did, by chance.
    const isReplaced = length < limit && /\S/.test(source.slice(written + length, next.written));
    if (!isReplaced) addRun(runs, generated, written, length);
  });
  return runs;
}

const TOKEN = /void 0|[\w$]+|\S/g;
/** What ends with such a token ends with these, and only then is its line wholly within it. */
const ERASED_TO_LINE_END = /^(?:!|\)* (?:as|satisfies) [^\n;]*[\w$)\]>])(?=\r?\n)/;
const alikeQuotes = (text: string): string => text.replaceAll("'", '"');

/** For a compiler, which maps only where nodes start. The tokens that follow each are looked for before the next. */
export function alignedRuns(code: string, source: string, mappings: string): Run[] {
  const runs: Run[] = [];
  const pairs = pairsOf(code, source, mappings);
  const starts = [...new Set(pairs.map(({ written }) => written))].sort((a, b) => a - b);
  /** For each place that is mapped to, the part of its text that has not been matched yet. */
  const rests = new Map(starts.map((start, index) => [start, { from: start, to: starts[index + 1] ?? source.length }]));
  pairs.forEach(({ generated, written }, index) => {
    const rest = rests.get(written) as { from: number; to: number };
    const text = alikeQuotes(code.slice(generated, pairs[index + 1]?.generated)).replace(/\n\/\/ Annotate [^]*/, '');
    for (const { 0: token, index: at } of text.matchAll(TOKEN)) {
      const window = alikeQuotes(source.slice(rest.from, rest.to));
      const found = window.indexOf(token);
      const respelled = found < 0 && rest.from === written && token.length > 1 && /^[\w$]+/.exec(window)?.[0];
      if (respelled) {
        // Such as `1e3` for `1000`. Its two ends are all that a range can name.
        addRun(runs, generated + at, written, 1);
        addRun(runs, generated + at + token.length - 1, written + respelled.length - 1, 1);
        rest.from += respelled.length;
      }
      // A semicolon on a later line ends something else.
      if (found < 0 || (token === ';' && window.lastIndexOf('\n', found) >= 0)) continue;
      const erased = ERASED_TO_LINE_END.exec(window.slice(found + token.length))?.[0].length ?? 0;
      const last = token.length - 1;
      addRun(runs, generated + at, rest.from + found, last);
      addRun(runs, generated + at + last, rest.from + found + last + erased, 1);
      rest.from += found + token.length;
    }
  });
  return runs;
}
