import { plural } from '../../report/calls.js';
import { invalid, wrongArgument } from '../../report/usage.js';

export interface Timing {
  kind: 'timeout' | 'after';
  milliseconds: number;
}

/** How many matching calls a verification wants. */
export class Mode {
  constructor(
    readonly kind: 'times' | 'atLeast' | 'atMost' | 'only' | 'calls',
    readonly count: number,
    readonly timing?: Timing,
  ) {}

  get isNever(): boolean {
    return this.count === 0 && this.kind !== 'atLeast';
  }

  /** No further call can make it hold, and any may break it. */
  get isUpperBound(): boolean {
    return this.isNever || this.kind === 'atMost';
  }

  accepts(matches: number): boolean {
    if (this.kind === 'atLeast' || this.kind === 'calls') return matches >= this.count;
    return this.kind === 'atMost' ? matches <= this.count : matches === this.count;
  }

  /** Completes "… was wanted". */
  toString(): string {
    const bound =
      this.kind === 'atMost' ? 'at most ' : this.kind === 'atLeast' || this.kind === 'calls' ? 'at least ' : '';
    return bound + plural(this.count, 'time');
  }
}

const ONCE = new Mode('times', 1);

export function asMode(verb: string, value: unknown = ONCE): Mode {
  if (value instanceof Mode) return value;
  throw wrongArgument(verb, 'a mode, such as times(2) or never()', value);
}

function counting(kind: Mode['kind'], least = 0): (count: unknown) => Mode {
  return (count) => {
    if (typeof count === 'number' && Number.isInteger(count) && count >= least) return new Mode(kind, count);
    throw wrongArgument(kind, `a whole number, ${least} or more`, count);
  };
}

function timed(kind: Timing['kind']): (milliseconds: unknown, mode?: unknown) => Mode {
  return (milliseconds, given) => {
    if (typeof milliseconds !== 'number' || !(milliseconds >= 0 && milliseconds < 2 ** 31)) {
      throw wrongArgument(kind, 'a number of milliseconds', milliseconds);
    }
    const mode = asMode(kind, given);
    if (mode.timing) throw invalid(`${kind} cannot take another timed mode. Give it a count, such as times(2).`);
    return new Mode(mode.kind, mode.count, { kind, milliseconds });
  };
}

export const times = counting('times');
export const atLeast = counting('atLeast');
export const atMost = counting('atMost');
export const calls = counting('calls', 1);
export const never = (): Mode => times(0);
export const atLeastOnce = (): Mode => atLeast(1);
export const only = (): Mode => new Mode('only', 1);
export const timeout = timed('timeout');
export const after = timed('after');
