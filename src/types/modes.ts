/**
 * How often a call is wanted.
 * @example
 * verify(mailer, times(2)).send(anyString());
 */
export interface Mode {
  /** For the compiler only. */
  readonly '~timed': false;
}

/** What `never()` gives. Under it, an empty argument list means any arguments. */
export interface NeverMode extends Mode {
  /** For the compiler only. */
  readonly '~never': true;
}

/**
 * A mode that waits, so that the check returns a promise.
 * @example
 * await verify(mailer, timeout(100)).send(anyString());
 */
export interface TimedMode<Judge extends Mode = Mode> {
  /** For the compiler only. */
  readonly '~timed': Judge;
}

/** A mode, timed or not. */
export type AnyMode = Mode | TimedMode;

/** The type of `timeout` and `after`. */
export type Timing = <Judge extends Mode = Mode>(ms: number, mode?: Judge) => TimedMode<Judge>;

/** What a check returns under a mode. */
export type Outcome<M> = M extends TimedMode ? Promise<void> : void;

export type IsNever<M> = [M] extends [NeverMode | TimedMode<NeverMode>] ? true : false;
