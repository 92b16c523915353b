// nyc counts JavaScript as `require` loads it. It cannot parse TypeScript, and does not see `import`, so what we compile
// is shown to it here.
import { extname } from 'node:path';
import { joinSourceMap, type Mapped } from '../../project/source-maps.js';
import { commonJs } from '../internals.js';

export const hasCounters = (source: string): boolean => /\bfunction cov_[0-9a-z]+\(\)/.test(source);

/** nyc's hook is a setter, which wraps whatever handler is set. https://github.com/istanbuljs/append-transform */
export const isCountedByNyc = (file: string): boolean =>
  !!process.env.NYC_CONFIG && !!Object.getOwnPropertyDescriptor(commonJs._extensions, extname(file))?.set;

export function withCounters(file: string, compiled: Mapped): string {
  const [handlers, extension] = [commonJs._extensions, extname(file)];
  const text = joinSourceMap(compiled);
  const earlier = handlers[extension] as (typeof handlers)[string];
  let counted = text;
  handlers[extension] = (module) => module._compile(text, file);
  try {
    handlers[extension]({ _compile: (code) => (counted = code) }, file);
  } finally {
    handlers[extension] = earlier;
  }
  return counted;
}
