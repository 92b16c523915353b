// Questions for our hooks. They may run in another thread, which only a resolution can reach synchronously.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import type { LoadingModule } from './internals.js';

/** Not as a query, which tsx takes off a specifier and puts back on the answer. */
export const QUESTION = 'powerseam:ask/';

// Taken now, since a test may stub them.
const { parse, stringify } = JSON;
const { readFileSync } = fs;

export const toQuestion = (value: unknown): string => QUESTION + encodeURIComponent(stringify(value ?? null));
export const fromQuestion = (url: string): unknown => parse(decodeURIComponent(url.slice(QUESTION.length)));

let resolver: { resolve: typeof resolveByHooks } | undefined;

function loadResolver(): unknown {
  const file = join(__dirname, 'import-resolver.mjs');
  const required = createRequire(__filename)(file) as { [Symbol.toStringTag]?: string };
  if (required[Symbol.toStringTag] === 'Module') return required;
  // A hook such as tsx's has compiled it to CommonJS, which has no `import.meta`.
  const module = new Module(file) as Module & LoadingModule;
  module._compile(readFileSync(file, 'utf8'), file, 'module');
  return module.exports;
}

/** What `import.meta.resolve` gives. */
export function resolveByHooks(specifier: string, parent?: string): string {
  return (resolver ??= loadResolver() as NonNullable<typeof resolver>).resolve(specifier, parent);
}

export const askHooks = (method: 'setMocks' | 'holdersOf', argument: unknown): unknown =>
  fromQuestion(resolveByHooks(toQuestion([method, argument])));
