import MagicString from 'magic-string';
import { UsageError } from '../../src/report/errors.js';
import { planRewrite } from './plan.js';
import type { SourceMap } from './source-map.js';

export type { SourceMap };

/** What `instrument` needs to know about a source. */
export interface InstrumentOptions {
  /** Named in the source map and in messages. */
  filename: string;
  format: 'module' | 'commonjs';
}

/** A prepared module. Every line of `code` is where it was in the source. */
export interface Instrumented {
  code: string;
  map: SourceMap;
}

/**
 * Prepares one JavaScript module, for a host that has no adapter. The output runs with or without powerseam.
 * A source that does not parse is a `SyntaxError`. One that opts out, or is beyond our limits, comes back unchanged.
 *
 * @example
 * const { code, map } = instrument(source, { filename: '/app/rates.js', format: 'module' });
 */
export function instrument(source: string, options: InstrumentOptions): Instrumented {
  const { filename, format } = (options as Partial<InstrumentOptions> | undefined) ?? {};
  if (typeof source !== 'string' || typeof filename !== 'string' || (format !== 'module' && format !== 'commonjs')) {
    throw new UsageError(
      'INVALID_ARGUMENT',
      "instrument takes the source as a string, then { filename: string, format: 'module' | 'commonjs' }.",
    );
  }
  try {
    const plan = planRewrite(source, { filename, format });
    if ('rewrite' in plan) return plan.rewrite();
  } catch (error) {
    if (error instanceof SyntaxError && !/stack space/i.test(error.message)) {
      throw new SyntaxError(`${filename}: ${error.message}`, { cause: error });
    }
    if (!(error instanceof RangeError) && !(error instanceof SyntaxError)) throw error;
  }
  const { mappings } = new MagicString(source).generateMap({ hires: 'boundary' });
  return { code: source, map: { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings } };
}
