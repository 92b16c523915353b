// Where code is running, as the engine sees it: good for comparing two places, and not for showing one.
import { stackBelow, type CallSite } from './frames.js';
import { isOwnFile, positionsIn } from './places.js';

export interface StackPosition {
  /** The same for two positions in one function. */
  within: string;
  line: number;
  column: number;
}

type Frame = ReturnType<typeof positionsIn>[number];

const FRAMES = 14;

/** The innermost frames that are not ours. */
export const userPositions = (): StackPosition[] =>
  frames()
    .filter(({ file }) => file && !isOwnFile(file))
    .map(({ file, inside, line, column }) => ({ within: `${file} ${inside}`, line, column }));

function frames(): Frame[] {
  const stack = stackBelow(userPositions, FRAMES);
  // An engine other than V8 gives text, in which only its name tells one function from another.
  return Array.isArray(stack) ? stack.map(frameOf) : positionsIn({ stack });
}

const frameOf = (site: CallSite): Frame => ({
  file: site.getFileName() ?? '',
  inside: `${site.getEnclosingLineNumber()}:${site.getEnclosingColumnNumber()}`,
  line: site.getLineNumber() ?? 0,
  column: site.getColumnNumber() ?? 0,
});
