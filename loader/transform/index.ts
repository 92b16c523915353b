import { UsageError } from '../../src/report/errors.js';
import { planRewrite, unchanged } from './plan.js';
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
    return 'rewrite' in plan ? plan.rewrite() : unchanged(source, filename);
  } catch (error) {
    throw error instanceof SyntaxError ? new SyntaxError(`${filename}: ${error.message}`, { cause: error }) : error;
  }
}
