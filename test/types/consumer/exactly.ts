type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`, which `any` is not. */
export declare function typeOf<Actual>(value: Actual): {
  is<Wanted>(...mismatch: Identical<Actual, Wanted> extends true ? [] : [actual: Actual]): void;
};

// @ts-expect-error a wider type is told apart
typeOf(1).is<number | string>();
// @ts-expect-error any is told apart
typeOf(JSON.parse('1')).is<number>();
