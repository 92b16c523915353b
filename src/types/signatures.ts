import type { AnyClass, AnyFunction, Instance, IsUnchecked, Unchecked } from './shared.js';

/** One way to call a target. A generic's type parameters are replaced by their constraints. */
export type Signature = [args: unknown[], result: unknown];

type UncheckedSignature<Result = Unchecked> = [Unchecked[], Result];

type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// The compiler fills slots from the last overload, and repeats the first in those that are left over.
type WithoutRepeats<Slots> = Slots extends [infer First, infer Second, ...infer Rest]
  ? Identical<First, Second> extends true
    ? WithoutRepeats<[Second, ...Rest]>
    : Slots
  : Slots;

// With every slot taken there may be overloads that we cannot see, and a call to one of them must compile.
type Overloads<Slots extends unknown[]> =
  WithoutRepeats<Slots> extends { length: Slots['length'] } ? [...Slots, UncheckedSignature] : WithoutRepeats<Slots>;

// Overloads can only be inferred into fixed slots: the recursive way never ends on a generic function.
// prettier-ignore
type CallOverloads<F> = [F] extends [{
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
  (...args: infer A10): infer R10;
  (...args: infer A11): infer R11;
  (...args: infer A12): infer R12;
  (...args: infer A13): infer R13;
  (...args: infer A14): infer R14;
  (...args: infer A15): infer R15;
  (...args: infer A16): infer R16;
}]
  ? Overloads<[
      [A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8],
      [A9, R9], [A10, R10], [A11, R11], [A12, R12], [A13, R13], [A14, R14], [A15, R15], [A16, R16],
    ]>
  : [UncheckedSignature];

// prettier-ignore
type ConstructOverloads<Class> = [Class] extends [{
  new (...args: infer A1): infer R1;
  new (...args: infer A2): infer R2;
  new (...args: infer A3): infer R3;
  new (...args: infer A4): infer R4;
  new (...args: infer A5): infer R5;
  new (...args: infer A6): infer R6;
  new (...args: infer A7): infer R7;
  new (...args: infer A8): infer R8;
  new (...args: infer A9): infer R9;
  new (...args: infer A10): infer R10;
  new (...args: infer A11): infer R11;
  new (...args: infer A12): infer R12;
  new (...args: infer A13): infer R13;
  new (...args: infer A14): infer R14;
  new (...args: infer A15): infer R15;
  new (...args: infer A16): infer R16;
}]
  ? Overloads<[
      [A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8],
      [A9, R9], [A10, R10], [A11, R11], [A12, R12], [A13, R13], [A14, R14], [A15, R15], [A16, R16],
    ]>
  : [UncheckedSignature<Instance<Class>>];

/** Each overload of a function, in order. */
export type CallSignatures<F> = IsUnchecked<F> extends true ? [UncheckedSignature] : CallOverloads<F>;

/** Each overload of a constructor. The arguments of a private, protected or abstract one are unchecked. */
export type ConstructSignatures<Class> =
  IsUnchecked<Class> extends true ? [UncheckedSignature] : ConstructOverloads<Class>;

/** Whether a member is called, as opposed to read and written. One of type `any` or `Function` counts as called. */
export type IsMethod<Member> =
  IsUnchecked<Member> extends true
    ? true
    : [NonNullable<Member>] extends [AnyFunction]
      ? true
      : [NonNullable<Member>, AnyClass] extends [AnyClass, NonNullable<Member>]
        ? true
        : false;

/** A method's overloads, or an accessor's read and write. */
export type MemberSignatures<Member> =
  IsMethod<Member> extends true ? CallSignatures<NonNullable<Member>> : [[[], Member], [[value: Member], void]];

/** The argument list of any one of `Signatures`. */
export type ArgumentsOf<Signatures> = Signatures extends Signature[] ? Signatures[number][0] : never;

/** The result of any one of `Signatures`. */
export type ResultOf<Signatures> = Signatures extends Signature[] ? Signatures[number][1] : never;
