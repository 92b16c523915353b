import type { AnyClass, AnyFunction, Handle, Instance, IsUnchecked, Mistake, Unchecked } from './shared.js';
import type { ArgumentsOf, CallSignatures, ConstructSignatures, ResultOf } from './signatures.js';

/** What a spy has seen. */
export interface SpyState<List extends unknown[], Result> {
  readonly calls: List[];
  readonly lastCall?: List;
  readonly contexts: unknown[];
  readonly instances: unknown[];
  readonly invocationCallOrder: number[];
  readonly results: (
    { type: 'return'; value: Result } | { type: 'throw'; value: unknown } | { type: 'incomplete'; value: undefined }
  )[];
}

type Resolved<Result> = unknown extends Result
  ? unknown
  : [Extract<Result, PromiseLike<unknown>>] extends [never]
    ? Mistake<'This function does not return a promise: use mockReturnValue'>
    : Result extends PromiseLike<infer Value>
      ? Value | PromiseLike<Value>
      : never;

type Rejected<Result> = unknown extends Result
  ? unknown
  : [Extract<Result, PromiseLike<unknown>>] extends [never]
    ? Mistake<'This function does not return a promise: throw from mockImplementation'>
    : unknown;

/**
 * A `jest-mock` function that stands behind a gate.
 * @example
 * const lookup = spyOn(rates, 'lookup').mockReturnValue(2);
 */
export interface SpyInstance<List extends unknown[] = Unchecked[], Result = Unchecked> extends Omit<Handle, 'restore'> {
  (...args: List): Result;
  readonly mock: SpyState<List, Result>;
  mockReturnValue(value: Result): this;
  mockReturnValueOnce(value: Result): this;
  mockResolvedValue(value: Resolved<Result>): this;
  mockResolvedValueOnce(value: Resolved<Result>): this;
  mockRejectedValue(error: Rejected<Result>): this;
  mockRejectedValueOnce(error: Rejected<Result>): this;
  mockImplementation(replacement?: (this: Unchecked, ...args: List) => Result): this;
  mockImplementationOnce(replacement: (this: Unchecked, ...args: List) => Result): this;
  withImplementation(replacement: (...args: List) => Result, callback: () => Promise<unknown>): Promise<void>;
  withImplementation(replacement: (...args: List) => Result, callback: () => void): void;
  getMockImplementation(): ((...args: List) => Result) | undefined;
  mockReturnThis(): this;
  mockName(name: string): this;
  getMockName(): string;
  /** Forgets the calls in `mock`. Those that `verify` sees go with `clearInvocations`. */
  mockClear(): this;
  /** Also forgets what it was told, so that it returns `undefined`. */
  mockReset(): this;
  /** Ends the spy before its test does. */
  mockRestore(): void;
}

type SpyOf<Target> =
  IsUnchecked<Target> extends true
    ? SpyInstance
    : [Target] extends [AnyFunction]
      ? SpyInstance<ArgumentsOf<CallSignatures<Target>>, ResultOf<CallSignatures<Target>>>
      : [Target] extends [AnyClass]
        ? SpyInstance<ArgumentsOf<ConstructSignatures<Target>>, Instance<Target>>
        : SpyInstance<[] | [value: Target], Target>;

/** The type of `spyOn`. */
export interface SpyOn {
  <Target extends AnyFunction | AnyClass>(target: Target): SpyOf<Target>;
  <Owner extends object, Key extends keyof Owner>(owner: Owner, key: Key): SpyOf<NonNullable<Owner[Key]>>;
  <Owner extends object, Key extends keyof Owner>(
    owner: Owner,
    key: Key,
    accessType: 'get',
  ): SpyInstance<[], Owner[Key]>;
  <Owner extends object, Key extends keyof Owner>(
    owner: Owner,
    key: Key,
    accessType: 'set',
  ): SpyInstance<[value: Owner[Key]], void>;
  /** A private or nested name. Give its type to have the spy checked. */
  <F extends AnyFunction = Unchecked>(owner: object, name: string): SpyOf<F>;
}
