import type { AnyArgs, Arg } from './matchers.js';

/** An argument list in which each value may be a matcher. */
export type Args<List extends unknown[]> = { [Index in keyof List]: Arg<List[Index]> };

export type Accepts<List extends unknown[], Result> = (...args: Args<List>) => Result;

type AcceptsShorter<List, Result, Given extends unknown[] = []> = List extends [infer Next, infer After, ...infer Rest]
  ? ((...args: [...Args<Given>, AnyArgs<'Too few arguments: give them all, or end with anyArgs()'>]) => Result) &
      AcceptsShorter<[After, ...Rest], Result, [...Given, Next]>
  : unknown;

type AcceptsLonger<List extends unknown[], Result> = number extends List['length']
  ? unknown
  : (...args: [...Args<List>, AnyArgs<'Too many arguments'>]) => Result;

/**
 * Takes the arguments of a target with one signature. Each length that only `anyArgs()` makes right has an overload
 * of its own, so that one overload fits a call's length and the compiler reports just that one.
 */
export type AcceptsOneSignature<List extends unknown[], Result> = Accepts<List, Result> &
  AcceptsShorter<List, Result> &
  AcceptsLonger<List, Result>;

type Beginnings<List extends unknown[], Given extends unknown[] = []> =
  | Given
  | (List extends []
      ? never
      : List extends [(infer Next)?, ...infer Rest]
        ? '0' extends keyof List
          ? Beginnings<Rest, [...Given, List extends [unknown, ...unknown[]] ? List[0] : Next | undefined]>
          : [...Given, ...List]
        : never);

type EndedByAnyArgs<List> = List extends unknown[] ? [...Args<List>, AnyArgs] : never;

/**
 * Takes the beginning of any overload's arguments, then `anyArgs()`. It goes before the overloads themselves, because
 * the compiler types a matcher such as `argThat` once, from the first overload that it tries.
 */
export type AcceptsAnyBeginning<Lists extends unknown[], Result> = (
  ...args: EndedByAnyArgs<Beginnings<Lists>>
) => Result;
