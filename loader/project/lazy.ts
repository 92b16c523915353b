// Heavy parts, loaded only when they are needed. With a warm cache, most never are.
/* eslint-disable @typescript-eslint/no-require-imports -- hooks are synchronous, so `import()` cannot serve */
import type * as Parser from 'acorn';
import type * as Lexer from 'cjs-module-lexer';
import type * as Esbuild from 'esbuild';
import type * as Tsconfig from 'get-tsconfig';
import type Picomatch from 'picomatch';
import type * as Planner from '../transform/plan.js';

let isPrepared: (file: string) => boolean = () => false;
let depth = 0;

/** The `packages` setting may name one of our own dependencies. The user then gets a copy, and we keep another. */
export function keepApartFrom(test: typeof isPrepared): void {
  isPrepared = test;
}

export const isLoadingOwn = (): boolean => depth > 0;

function takePrepared(): [string, NodeJS.Module | undefined][] {
  const entries = Object.entries(require.cache).filter(([file]) => file.includes('node_modules') && isPrepared(file));
  for (const [file] of entries) Reflect.deleteProperty(require.cache, file);
  return entries;
}

function own<Exports>(load: () => Exports): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    if (loaded) return loaded;
    const users = takePrepared();
    depth++;
    try {
      return (loaded = load());
    } finally {
      depth--;
      takePrepared();
      Object.assign(require.cache, Object.fromEntries(users));
    }
  };
}

/**
 * esbuild starts a thread for its synchronous calls, which would load whatever NODE_OPTIONS names. A set-up file in
 * TypeScript would then start another, without end. Only Yarn's Plug'n'Play is needed there.
 */
function withThreadStarted(esbuild: typeof Esbuild): typeof Esbuild {
  const { NODE_OPTIONS: options } = process.env;
  if (!options) return esbuild;
  process.env.NODE_OPTIONS = /--require ("[^"]*\.pnp\.c?js"|\S*\.pnp\.c?js)/.exec(options)?.[0] ?? '';
  try {
    esbuild.transformSync('');
  } finally {
    process.env.NODE_OPTIONS = options;
  }
  return esbuild;
}

/** esbuild refuses to load where `Uint8Array` is not the one that Node's encoder gives, as under jsdom. */
function requireEsbuild(): typeof Esbuild {
  const current = Uint8Array;
  globalThis.Uint8Array = new TextEncoder().encode('').constructor as typeof current;
  try {
    return require('esbuild') as typeof Esbuild;
  } finally {
    globalThis.Uint8Array = current;
  }
}

export const loadPlanner = own(() => require('../transform/plan.js') as typeof Planner);
export const loadEsbuild = own(() => withThreadStarted(requireEsbuild()));
export const loadTsconfig = own(() => require('get-tsconfig') as typeof Tsconfig);
export const loadGlobs = own(() => require('picomatch') as typeof Picomatch);
export const loadParser = own(() => require('acorn') as typeof Parser);
export const loadLexer = own(() => require('cjs-module-lexer') as typeof Lexer);
