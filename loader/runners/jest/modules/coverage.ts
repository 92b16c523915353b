// V8 counts the code that ran, which is ours. Jest's reporter is given the code that would have run without us, with
// the counts moved to it, since no source map says exactly where a range ends.
import { asWritten } from '../../../node/coverage/ranges.js';
import type { Run } from '../../../transform/runs.js';
import type { Runtime, Transformed, V8Script } from '../internals.js';

export interface Counted {
  /** What the user's transformer gave. */
  compiled: Transformed;
  /** Our rewrite of it, with the runs of it that are the compiled text. */
  prepared: string;
  runs: Run[];
  /** The rewrite, with its imports of mocked modules pointed elsewhere. */
  final: string;
}

/** Before Jest 30, a function is wrapped around CommonJS, and ends with this. */
const CLOSING = '\n}});';

/** For an edit that changes only how some lines start. */
function runsByLine(edited: string, earlier: string): Run[] {
  const earlierLines = earlier.split('\n');
  let [end, earlierEnd] = [0, 0];
  return edited.split('\n').map(({ length }, index) => {
    const earlierLength = earlierLines[index]?.length ?? 0;
    const shared = Math.min(length, earlierLength) + 1;
    end += length + 1;
    earlierEnd += earlierLength + 1;
    return [end - shared, earlierEnd - shared, shared];
  });
}

function asCompiled({ codeTransformResult, result }: V8Script, { compiled, prepared, runs, final }: Counted): V8Script {
  const opening = codeTransformResult?.wrapperLength ?? 0;
  const wrapped = (inner: Run[]): Run[] => [
    ...(opening > 0 ? [[0, 0, opening] satisfies Run] : []),
    ...inner.map(([start, writtenAt, length]): Run => [start + opening, writtenAt + opening, length]),
  ];
  const ending: Run = [prepared.length - 1, compiled.code.length - 1, 1 + CLOSING.length];
  const steps = [...(final.length === prepared.length ? [] : [runsByLine(final, prepared)]), [...runs, ending]];
  const functions = asWritten(result.functions, {
    length: Infinity,
    writtenLength: Infinity,
    steps: steps.map(wrapped),
  });
  return { codeTransformResult: { ...codeTransformResult, ...compiled }, result: { ...result, functions } };
}

export function keepV8CoverageTrue(runtime: Runtime, counted: Map<string, Counted>): void {
  const { getAllV8CoverageInfoCopy } = runtime;
  runtime.getAllV8CoverageInfoCopy = () =>
    getAllV8CoverageInfoCopy.call(runtime).map((script) => {
      const file = counted.get(script.result.url);
      return file ? asCompiled(script, file) : script;
    });
}
