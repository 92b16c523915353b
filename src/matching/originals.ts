// What `snapshotArguments` recorded in the place of an argument.
import type { Reason } from './doubt.js';

export const originals = new WeakMap<object, object>();

/** Stand-ins for the objects that could not be copied. Looking into one throws. */
export const uncopied = new WeakMap<object, Reason>();

export const originalOf = (value: unknown): unknown => originals.get(value as object) ?? value;
