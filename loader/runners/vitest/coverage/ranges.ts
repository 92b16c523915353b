// Turns V8's counts for a prepared module into those that it would have given for the plain one.
import { NAME_PREFIX } from '../../../../src/protocol.js';
import { withChangesBlanked } from '../../../../src/written-text.js';
import { movedBlocks, withoutAnsweredCalls, type CoveredFunction, type Range } from '../../../transform/counts.js';
import { align, type Shared, type Text } from './alignment.js';

export type Functions = CoveredFunction[];

/** `wrapperLength` is that of the text which the host put in front of the module. */
export type Translate = (functions: Functions, wrapperLength: number) => Functions;

/** The head of an arrow of ours that gives a closure's variables a scope. It holds the user's code, yet is not theirs. */
const OWN_SCOPE = new RegExp(`\\(\\${NAME_PREFIX}[\\w$,]*\\)=>`, 'y');

function startsOwnScope(code: string, offset: number): boolean {
  OWN_SCOPE.lastIndex = offset;
  return OWN_SCOPE.test(code);
}

/** The index of the first stretch that ends after the offset. */
function firstAfter(shared: Shared[], offset: number): number {
  let [low, high] = [0, shared.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const { prepared, length } = shared[middle] as Shared;
    if (prepared + length > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function translator(prepared: Text, plain: Text): Translate {
  if (prepared.code === plain.code) return (functions) => functions;
  const ending = { prepared: prepared.code.length, plain: plain.code.length, length: Infinity, isAnchored: false };
  const opening = { prepared: -1, plain: -1, length: 1, isAnchored: false };
  // What the host puts around the module is the same in both.
  const shared = [opening, ...align({ ...prepared, code: withChangesBlanked(prepared.code) }, plain), ending];
  const at = (index: number): Shared => shared[index] as Shared;

  function startOf(offset: number): number {
    const index = firstAfter(shared, offset);
    const stretch = at(index);
    const isShared = index === 0 || offset >= stretch.prepared;
    return isShared ? stretch.plain + offset - stretch.prepared : at(index - 1).plain + at(index - 1).length;
  }

  function endOf(offset: number): number {
    const stretch = at(firstAfter(shared, offset - 1));
    return stretch.plain + Math.max(0, offset - stretch.prepared);
  }

  /** A range that starts in injected text is ours, unless it goes on to hold some of the user's code. */
  function isUsers(start: number, end: number): boolean {
    const first = firstAfter(shared, start);
    if (first === 0 || start >= at(first).prepared) return true;
    for (let index = first; index < shared.length && at(index).prepared < end; index++)
      if (at(index).isAnchored) return true;
    return false;
  }

  return (functions, wrapperLength) => {
    const translate = ({ startOffset, endOffset, count }: Range, isFunction = false): Range | undefined => {
      const [start, end] = [startOffset - wrapperLength, endOffset - wrapperLength];
      const isWholeScript = startOffset === 0 && end >= prepared.code.length && isFunction;
      if (!isWholeScript && !isUsers(start, end)) return undefined;
      if (isFunction && start > 0 && startsOwnScope(prepared.code, start)) return undefined;
      const from = isWholeScript ? start : startOf(start);
      // A function that ends in our text ends with its own last token, whatever we have replaced after it.
      const to = isFunction ? Math.min(startOf(end), endOf(end)) : endOf(end);
      return from < to ? { startOffset: from + wrapperLength, endOffset: to + wrapperLength, count } : undefined;
    };
    return withoutAnsweredCalls(functions).flatMap((fn) => {
      const [first, ...blocks] = fn.ranges as [Range, ...Range[]];
      const whole = translate(first, true);
      return whole ? [{ ...fn, ranges: [whole, ...movedBlocks(blocks, translate)] }] : [];
    });
  };
}
