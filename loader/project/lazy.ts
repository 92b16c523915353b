// Heavy parts, loaded only when they are needed. With a warm cache, most never are.
/* eslint-disable @typescript-eslint/no-require-imports -- hooks are synchronous, so `import()` cannot serve */
import type * as Lexer from 'cjs-module-lexer';
import type * as Esbuild from 'esbuild';
import type * as Tsconfig from 'get-tsconfig';
import type Picomatch from 'picomatch';
import type * as Planner from '../transform/plan.js';

export const loadPlanner = (): typeof Planner => require('../transform/plan.js') as typeof Planner;
export const loadEsbuild = (): typeof Esbuild => require('esbuild') as typeof Esbuild;
export const loadTsconfig = (): typeof Tsconfig => require('get-tsconfig') as typeof Tsconfig;
export const loadGlobs = (): typeof Picomatch => require('picomatch') as typeof Picomatch;
export const loadLexer = (): typeof Lexer => require('cjs-module-lexer') as typeof Lexer;
