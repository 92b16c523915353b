// The verbs take `unknown` and check it as they run, while their public types are generic. This is where the two meet.
import type { AnyFunction } from '../types/shared.js';

/** The members that a value has at run time. Those that start with `~` are for the compiler only. */
type Outline<Value> = unknown extends Value
  ? unknown
  : Value extends AnyFunction
    ? object
    : Value extends object
      ? {
          [Key in keyof Value as Key extends `~${string}` | symbol ? never : Key]: Value[Key] extends AnyFunction
            ? (...args: never) => unknown
            : unknown;
        }
      : Value;

type Implementation<Public> = Public extends (...args: infer Given) => infer Result
  ? (...args: Given) => Outline<Result>
  : { [Key in keyof Public]: Implementation<Public[Key]> };

/** Compiles only if the verb takes what its public type does, and gives something with each member that it promises. */
export const heldTo = <Public>(verb: NoInfer<Implementation<Public>>): Public => verb as Public;
