import type { Handle, Mistake, Unchecked } from './shared.js';

/**
 * The call that an answer is for.
 * @example
 * when(rates.lookup).thenAnswer((call) => call.callRealMethod() * 2);
 */
export interface Call<List extends unknown[] = Unchecked[], Result = Unchecked, Receiver = Unchecked> {
  readonly args: List;
  /** The call's `this`. */
  readonly receiver: Receiver;
  /** Runs the real function with the call's own arguments. */
  callRealMethod(): Result;
  /** Runs the real function with other arguments. */
  callRealMethod(...newArgs: List): Result;
}

/** An error, an object shaped like one, or an error class to instantiate. */
export type Throwable = Error | (new (...args: never) => Error) | object;

type OneOrMore<Value> = undefined extends Value ? Value[] : [value: Value, ...later: Value[]];

type Promised<Result> = unknown extends Result ? unknown : Result extends PromiseLike<infer Value> ? Value : never;

type IfPromised<Result, List extends unknown[], Remedy extends string> = unknown extends Result
  ? List
  : [Extract<Result, PromiseLike<unknown>>] extends [never]
    ? [mistake: Mistake<`This target does not return a promise: use ${Remedy}`>]
    : List;

type At<List extends unknown[], Index extends number> = List extends unknown ? List[Index] : never;

type OneCoversAll<List, All = List> = List extends unknown ? ([All] extends [List] ? true : false) : never;

// No function fits a union of lists of different lengths, so overloads are merged place by place.
type Merged<List extends unknown[]> =
  false extends OneCoversAll<List> ? [At<List, 0>, At<List, 1>, At<List, 2>, At<List, 3>, ...Unchecked[]] : List;

/**
 * What a stub can do when it is called. Answers chain and are used in order; the last repeats.
 * @example
 * when(api.fetchUser).thenReject(TimeoutError).thenResolve(user);
 */
export interface Answers<List extends unknown[], Result, Receiver = unknown> {
  /** Returns each value in turn. To give a promise, use `thenResolve`. */
  thenReturn(...values: OneOrMore<Result>): Stub<List, Result, Receiver>;
  /** Throws each error in turn. An `async` target rejects instead. */
  thenThrow(error: Throwable, ...later: Throwable[]): Stub<List, Result, Receiver>;
  /** Returns a promise of each value in turn. */
  thenResolve(...values: IfPromised<Result, OneOrMore<Promised<Result>>, 'thenReturn'>): Stub<List, Result, Receiver>;
  /** Returns a promise that rejects with each error in turn. */
  thenReject(
    ...errors: IfPromised<Result, [error: Throwable, ...later: Throwable[]], 'thenThrow'>
  ): Stub<List, Result, Receiver>;
  /** Gives the target's default: `undefined`, a promise of it, or an empty iterator. */
  thenDoNothing(): Stub<List, Result, Receiver>;
  /** Runs the real function. */
  thenCallRealMethod(): Stub<List, Result, Receiver>;
  /** Runs `replacement` with the call's `this` and arguments. */
  thenCall(replacement: (this: Receiver, ...args: Merged<List>) => Result): Stub<List, Result, Receiver>;
  /** Computes the result from the call. */
  thenAnswer(answer: (call: Call<List, Result, Receiver>) => Result): Stub<List, Result, Receiver>;
}

/** A stub that has an answer. It takes further answers, and `restore()` removes it. */
export interface Stub<List extends unknown[] = Unchecked[], Result = Unchecked, Receiver = Unchecked>
  extends Answers<List, Result, Receiver>, Handle {}
