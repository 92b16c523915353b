// What `snapshotArguments` recorded in the place of an argument.
import type { Reason } from './doubt.js';

export const snapshotSources = new WeakMap<object, object>();

/** Stand-ins for the objects that could not be copied. Looking into one throws. */
export const uncopied = new WeakMap<object, Reason>();

export const beforeSnapshot = (value: unknown): unknown => snapshotSources.get(value as object) ?? value;
