/* eslint-disable @typescript-eslint/no-explicit-any -- see Unchecked */

/** Stands where no declaration says what a value is. `unknown` there would force a cast on every use. */
export type Unchecked = any;

// Only `any` takes both branches. The usual `0 extends 1 & T` is folded to false where `T extends object`.
export type IsUnchecked<T> = boolean extends (T extends never ? true : false) ? true : false;

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Any function, whatever it takes and gives. */
export type AnyFunction = (...args: Unchecked[]) => Unchecked;

/** A class or constructor function. It has no construct signature, which a private constructor would not fit. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- the one type that every class fits
export interface AnyClass extends Function {
  readonly prototype: unknown;
}

/** What `new Class` gives, for abstract classes and private constructors too. */
export type Instance<Class> =
  IsUnchecked<Class> extends true
    ? Unchecked
    : Class extends abstract new (...args: Unchecked) => infer Made
      ? Made
      : Class extends { readonly prototype: infer Made }
        ? Made
        : never;

/** Nothing fits this type, so the compiler prints `Remedy` in its error. */
export interface Mistake<Remedy extends string> {
  readonly '~mistake': Remedy;
}

/** Any name, since the compiler cannot see private ones. An editor still suggests the public ones. */
export type AnyName<Owner> = keyof Owner | (string & Record<never, never>) | symbol;

type SymbolStatics = typeof globalThis extends { Symbol: infer Statics } ? Statics : unknown;

// Empty where the `lib` in use has no Symbol.dispose.
type DisposeMethod = Record<SymbolStatics['dispose' & keyof SymbolStatics], () => void>;

/**
 * Undoes one piece of set-up before its scope ends.
 * @example
 * using handle = mockStatic(rates); // or call handle.restore()
 */
export interface Handle extends DisposeMethod {
  restore(): void;
}
