// The functions that we put in the place of others.
import type { AnyFunction } from '../reflection.js';
import type { Target } from '../table/model.js';

/** What a test means by each stand-in, and by each member of a mock. */
export const targetsOfStandIns = new WeakMap<object, Target>();

/** What each proxy of ours stands for. */
export const originals = new WeakMap<object, object>();

export const originalOf = <Value>(value: Value): Value =>
  (originals.get(value as object) as Value | undefined) ?? value;

export type Trap = (original: AnyFunction, receiver: unknown, args: unknown[]) => unknown;
