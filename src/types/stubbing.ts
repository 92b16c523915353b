import type { Answers, Stub } from './answers.js';
import type { Accepts, AcceptsAnyBeginning, AcceptsOneSignature } from './argument-lists.js';
import type { DeclaredIn } from './private-state.js';
import type { AnyClass, AnyFunction, IsUnchecked, Mistake, Unchecked } from './shared.js';
import type {
  ArgumentsOf,
  CallSignatures,
  ConstructSignatures,
  IsMethod,
  MemberSignatures,
  ResultOf,
  Signature,
} from './signatures.js';

type AnswersToAny<Signatures, Receiver> = Answers<ArgumentsOf<Signatures>, ResultOf<Signatures>, Receiver>;

type EachOverload<Signatures, Receiver> = Signatures extends [infer First extends Signature, ...infer Rest]
  ? Accepts<First[0], Answers<First[0], First[1], Receiver>> & EachOverload<Rest, Receiver>
  : unknown;

type ChooseArguments<Signatures, Receiver> = Signatures extends [infer Only extends Signature]
  ? AcceptsOneSignature<Only[0], Answers<Only[0], Only[1], Receiver>>
  : AcceptsAnyBeginning<ArgumentsOf<Signatures>, AnswersToAny<Signatures, Receiver>> &
      EachOverload<Signatures, Receiver>;

type Overloaded<Signatures> = Signatures extends [infer First extends Signature, ...infer Rest]
  ? ((...args: First[0]) => First[1]) & Overloaded<Rest>
  : unknown;

// A replacement with the target's own overloads has no single signature that takes the arguments of them all.
type CallsOverloaded<Signatures, Result> = Signatures extends [unknown]
  ? unknown
  : (replacement: Overloaded<Signatures>) => Result;

/** A stub that has no answer yet. Without `calledWith`, it is for any arguments. */
export interface Stubbing<Signatures, Receiver = unknown, Result = ResultOf<Signatures>> extends Answers<
  ArgumentsOf<Signatures>,
  Result,
  Receiver
> {
  /** Limits the stub to calls with these arguments, each a value or a matcher. */
  readonly calledWith: ChooseArguments<Signatures, Receiver>;
  /** Runs a replacement with the call's `this` and arguments. */
  readonly thenCall: Answers<ArgumentsOf<Signatures>, Result, Receiver>['thenCall'] &
    CallsOverloaded<Signatures, Stub<ArgumentsOf<Signatures>, Result, Receiver>>;
}

// Without calledWith, an accessor's answer is for its reads, so `void` from its writes must not widen it.
type MemberResult<Member> = IsMethod<Member> extends true ? ResultOf<MemberSignatures<Member>> : Member;

type ReceiverOf<F> = IsUnchecked<F> extends true ? Unchecked : ThisParameterType<F>;

/** The type of `when`. */
export interface When {
  <F extends AnyFunction>(target: F): Stubbing<CallSignatures<F>, ReceiverOf<F>>;
  <Owner extends object, Key extends keyof Owner>(
    owner: Owner,
    key: Key,
  ): Stubbing<MemberSignatures<Owner[Key]>, Owner, MemberResult<Owner[Key]>>;
}

/** The type of `whenPrivate`. */
export type WhenPrivate = <F extends AnyFunction = Unchecked>(
  owner: object,
  name: string,
  options?: DeclaredIn,
) => Stubbing<CallSignatures<F>, ReceiverOf<F>>;

/** `withNoArguments`, which compiles only if some overload takes none. */
export type WithNoArguments<Signatures, Result> = (
  this: [] extends ArgumentsOf<Signatures>
    ? unknown
    : Mistake<'This constructor needs arguments: use withArguments or withAnyArguments'>,
) => Result;

/** A stub on `new` whose arguments are yet to be chosen. */
export interface ConstructionStubbing<Signatures> {
  readonly withArguments: ChooseArguments<Signatures, unknown>;
  readonly withNoArguments: WithNoArguments<Signatures, AnswersToAny<Signatures, unknown>>;
  withAnyArguments(): AnswersToAny<Signatures, unknown>;
}

/** The type of `whenNew`. */
export type WhenNew = <Class extends AnyClass>(type: Class) => ConstructionStubbing<ConstructSignatures<Class>>;
