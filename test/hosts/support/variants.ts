import type { Variant } from './conformance.js';

/** Each file in ../variants exports `variants`. */
export const variants = Object.values(
  import.meta.glob<Variant[]>('../variants/*.ts', { eager: true, import: 'variants' }),
).flat();
