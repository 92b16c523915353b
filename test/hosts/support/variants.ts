import type { Variant } from './conformance.js';

/** Each file in ../variants exports `variants`. */
export const variants = Object.values(
  import.meta.glob<Variant[]>('../variants/*.ts', { eager: true, import: 'variants' }),
).flat();

/** What `npm test` runs. The fourth main runner is Vitest, which runs the suite as the api project. */
export const MAIN_RUNNERS = ['Jest 30, babel-jest', 'Mocha 12, ESM', 'node:test, ESM'];
