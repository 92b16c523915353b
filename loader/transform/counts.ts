// What V8's counts need beyond being moved back to the text as written, whichever host moves them.
import { NAME_PREFIX } from '../../src/protocol.js';

export interface Range {
  startOffset: number;
  endOffset: number;
  count: number;
}

export interface CoveredFunction {
  functionName: string;
  isBlockCoverage: boolean;
  /** The whole function, then its blocks, outer ones first. */
  ranges: Range[];
}

/** The name of a function that a gate calls whenever the table has answered in place of the body. */
export const ANSWERED = `${NAME_PREFIX}_answered`;

const holds = (outer: Range, inner: Range): boolean =>
  outer.startOffset <= inner.startOffset && inner.endOffset <= outer.endOffset;

/** As V8 gives them: no block has the count of the range that it is in. */
function withCount([whole, ...blocks]: [Range, ...Range[]], count: number): Range[] {
  const kept = [{ ...whole, count }];
  for (const block of blocks)
    if (kept.findLast((outer) => holds(outer, block))?.count !== block.count) kept.push(block);
  return kept;
}

/**
 * A stubbed call runs none of the body. Yet after the body's first branch, V8 gives the lines the count of the function.
 * So such calls are taken out of that count.
 */
export function withoutAnsweredCalls(functions: CoveredFunction[]): CoveredFunction[] {
  const answered = new Map<CoveredFunction, number>();
  /** V8 lists a function after those that it is in. */
  const open: CoveredFunction[] = [];
  for (const covered of functions) {
    const whole = covered.ranges[0] as Range;
    while (open.length > 0 && !holds(open.at(-1)?.ranges[0] as Range, whole)) open.pop();
    const outer = open.at(-1);
    if (covered.functionName !== ANSWERED) open.push(covered);
    else if (outer && whole.count > 0) answered.set(outer, (answered.get(outer) ?? 0) + whole.count);
  }
  return functions.map((covered) => {
    const ranges = covered.ranges as [Range, ...Range[]];
    const calls = answered.get(covered);
    return calls ? { ...covered, ranges: withCount(ranges, Math.max(ranges[0].count - calls, 0)) } : covered;
  });
}

/** Moves a function's blocks, and joins the neighbours that only a guard of ours had kept apart, as V8 would have. */
export function movedBlocks(blocks: Range[], move: (block: Range) => Range | undefined): Range[] {
  const kept: Range[] = [];
  let countedTo = 0;
  for (const counted of blocks) {
    const block = move(counted);
    if (!block) continue;
    const last = counted.startOffset > countedTo ? kept.at(-1) : undefined;
    if (last?.endOffset === block.startOffset && last.count === block.count) last.endOffset = block.endOffset;
    else kept.push({ ...block });
    countedTo = counted.endOffset;
  }
  return kept;
}
