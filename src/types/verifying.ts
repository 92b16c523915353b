import type { Accepts, AcceptsAnyBeginning, AcceptsOneSignature, Args } from './argument-lists.js';
import type { AnyMode, IsNever, Mode, Outcome } from './modes.js';
import type { AnyClass, AnyFunction, Handle, IsUnchecked, Unchecked } from './shared.js';
import type {
  ArgumentsOf,
  CallSignatures,
  ConstructSignatures,
  IsMethod,
  MemberSignatures,
  Signature,
} from './signatures.js';
import type { WithNoArguments } from './stubbing.js';

type EachOverload<Signatures, Result> = Signatures extends [infer First extends Signature, ...infer Rest]
  ? Accepts<First[0], Result> & EachOverload<Rest, Result>
  : unknown;

type CheckArguments<Signatures, M> = Signatures extends [infer Only extends Signature]
  ? AcceptsOneSignature<Only[0], Outcome<M>>
  : AcceptsAnyBeginning<ArgumentsOf<Signatures>, Outcome<M>> & EachOverload<Signatures, Outcome<M>>;

/** Checks the calls of one target. */
export interface CallCheck<Signatures, M = Mode> {
  /** Counts the calls with these arguments, each a value or a matcher. */
  readonly calledWith: CheckArguments<Signatures, M>;
  /** Counts the calls with any arguments. */
  called(): Outcome<M>;
}

// A builder has no `then`, so that awaiting one by mistake cannot hang.
type MethodName<Owner, Key extends keyof Owner> = Key extends 'then'
  ? never
  : IsMethod<Owner[Key]> extends true
    ? Key
    : never;

/** Checks the calls of whichever of the owner's methods is called on it. */
export type MemberChecks<Owner, M = Mode> = {
  readonly [Key in keyof Owner as MethodName<Owner, Key>]-?: CheckArguments<MemberSignatures<Owner[Key]>, M> &
    (IsNever<M> extends true ? () => Outcome<M> : unknown);
};

/** Checks the calls of a private function or method. */
export interface PrivateCheck<M = Mode> {
  /** Counts the calls of `name` with these arguments. Give `F` to have them checked. */
  invoke<F extends AnyFunction = Unchecked>(name: string, ...args: NoInfer<PrivateArguments<F, M>>): Outcome<M>;
}

type PrivateArguments<F, M> =
  | Args<ArgumentsOf<CallSignatures<F>>>
  | Parameters<AcceptsAnyBeginning<ArgumentsOf<CallSignatures<F>>, void>>
  | (IsNever<M> extends true ? [] : never);

/** Checks the uses of `new` on one class. */
export interface ConstructionCheck<Signatures, M = Mode> {
  readonly withArguments: CheckArguments<Signatures, M>;
  readonly withNoArguments: WithNoArguments<Signatures, Outcome<M>>;
  withAnyArguments(): Outcome<M>;
}

type OwnerChecks<Owner, M> = IsUnchecked<Owner> extends true ? Unchecked : MemberChecks<Owner, M>;

type CheckOf<Target, M> =
  IsUnchecked<Target> extends true
    ? Unchecked
    : [Target] extends [AnyFunction]
      ? CallCheck<CallSignatures<Target>, M> & MemberChecks<Target, M>
      : [Target] extends [AnyClass]
        ? CallCheck<ConstructSignatures<Target>, M>
        : MemberChecks<Target, M>;

/** The type of `verify`. */
export interface Verify {
  <Owner extends object, Key extends keyof Owner, M extends AnyMode = Mode>(
    owner: Owner,
    key: Key,
    mode?: M,
  ): CallCheck<MemberSignatures<Owner[Key]>, M>;
  <Target extends object, M extends AnyMode = Mode>(target: Target, mode?: M): CheckOf<Target, M>;
}

/** The type of `verifyStatic`. */
export type VerifyStatic = <Owner extends object, M extends AnyMode = Mode>(
  owner: Owner,
  mode?: M,
) => OwnerChecks<Owner, M>;

/** The type of `verifyPrivate`. */
export type VerifyPrivate = <M extends AnyMode = Mode>(owner: object, mode?: M) => PrivateCheck<M>;

/** The type of `verifyNew`. */
export type VerifyNew = <Class extends AnyClass, M extends AnyMode = Mode>(
  type: Class,
  mode?: M,
) => ConstructionCheck<ConstructSignatures<Class>, M>;

/**
 * The four `verify` forms with a cursor: each check looks only past the calls that the last one matched.
 * @example
 * const order = inOrder(db, mailer);
 * order.verify(db).commit();
 * order.verify(mailer).send(anyString());
 */
export interface InOrder {
  readonly verify: Verify;
  readonly verifyStatic: VerifyStatic;
  readonly verifyPrivate: VerifyPrivate;
  readonly verifyNew: VerifyNew;
}

/** What an `onCall` listener is told. */
export interface RecordedCall {
  /** The target's name, as messages show it. */
  readonly name: string;
  readonly args: unknown[];
  /** The call's `this`. */
  readonly receiver: unknown;
}

/** The type of `onCall`. */
export type OnCall = (listener: (call: RecordedCall) => void) => Handle;

/** The type of `explain`. */
export interface Explain {
  (target?: object): string;
  <Owner extends object>(owner: Owner, key: keyof Owner): string;
}
