// Questions for our hooks. They may run in another thread, which only a resolution can reach synchronously.
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const QUESTION = 'powerseam:ask?';

// Taken now, since a test may stub them.
const { parse, stringify } = JSON;

export const toQuestion = (value: unknown): string => QUESTION + encodeURIComponent(stringify(value ?? null));
export const fromQuestion = (url: string): unknown => parse(decodeURIComponent(url.slice(QUESTION.length)));

/** What `import.meta.resolve` gives. */
export function resolveByHooks(specifier: string, parent?: string): string {
  const resolver = createRequire(__filename)(join(__dirname, 'import-resolver.mjs')) as {
    resolve: typeof resolveByHooks;
  };
  return resolver.resolve(specifier, parent);
}

export const askHooks = (method: 'setMocks' | 'holdersOf', argument: unknown): unknown =>
  fromQuestion(resolveByHooks(toQuestion([method, argument])));
