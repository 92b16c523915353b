// Turns the ranges that V8 counted in generated code into those that it would have counted in the text as written.
import { movedBlocks, withoutAnsweredCalls, type CoveredFunction, type Range } from '../../transform/counts.js';
import type { Run } from '../../transform/runs.js';
import type { Trace } from './trace.js';

/** The index of the first run that ends after an offset. */
function firstAfter(runs: Run[], offset: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const [start, , length] = runs[middle] as Run;
    if (start + length > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `undefined` for a range that holds none of the user's text. */
function stepBack(runs: Run[], { startOffset, endOffset, count }: Range, isFunction: boolean): Range | undefined {
  const [firstIndex, nextIndex] = [firstAfter(runs, startOffset), firstAfter(runs, endOffset - 1)];
  const [first, before, next] = [runs[firstIndex], runs[firstIndex - 1], runs[nextIndex]];
  // A compiler lays the space between two tokens out anew, and V8 may count that space alone.
  const isSpace = !isFunction && before && before[0] + before[2] === startOffset && first?.[0] === endOffset;
  if (!first || (first[0] >= endOffset && !isSpace)) return undefined;
  // A block that starts between tokens follows a statement, and starts where that ends.
  const follows = !isFunction && before && first[0] > startOffset;
  const start = follows ? Math.min(before[1] + before[2], first[1]) : first[1] + Math.max(0, startOffset - first[0]);
  const last = next && next[0] <= endOffset ? next : (runs[nextIndex - 1] as Run);
  const end = last[1] + Math.min(last[2], endOffset - last[0]);
  return start < end ? { startOffset: start, endOffset: end, count } : undefined;
}

const spanOf = ({ ranges: [whole] }: CoveredFunction): string => `${whole?.startOffset}-${whole?.endOffset}`;

export function asWritten(functions: CoveredFunction[], trace: Trace): CoveredFunction[] {
  const back = (range: Range, isFunction: boolean): Range | undefined =>
    trace.steps.reduce<Range | undefined>((left, runs) => left && stepBack(runs, left, isFunction), range);
  const translated = withoutAnsweredCalls(functions).flatMap((covered) => {
    const [first, ...rest] = covered.ranges as [Range, ...Range[]];
    const isScript = first.startOffset === 0 && first.endOffset > trace.length;
    const whole = isScript ? { ...first, endOffset: trace.writtenLength } : back(first, true);
    if (!whole) return [];
    const blocks = movedBlocks(rest, (range) => {
      const block = back(range, false);
      return block && range.endOffset > trace.length ? { ...block, endOffset: trace.writtenLength } : block;
    });
    return { isScript, span: spanOf(covered), written: { ...covered, ranges: [whole, ...blocks] } };
  });
  // A function of ours around one of the user's comes to the same text. V8 lists the inner one later.
  const innermost = new Map(translated.map(({ span, written }) => [spanOf(written), span]));
  return translated
    .filter(({ isScript, span, written }) => isScript || innermost.get(spanOf(written)) === span)
    .map(({ written }) => written);
}
