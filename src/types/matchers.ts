import type { AnyClass, IsUnchecked, Mistake, Primitive, Unchecked } from './shared.js';

/**
 * Stands for the arguments of type `T` that it accepts. Anything with `asymmetricMatch` is one.
 * @example
 * const anyEmail = (): Matcher<string> => contains('@');
 */
export interface Matcher<T = unknown> {
  asymmetricMatch(actual: unknown): boolean;
  /** For the compiler only. As a method it fits wider and narrower parameters; as an option it lets a runner's in. */
  '~accepts'?(value: T): void;
  /** For the compiler only. It keeps `anyArgs()` out of the places that hold one value. */
  readonly '~rest'?: never;
}

/** What `anyArgs()` gives. `_Hint` only shows in the error for a list of the wrong length. */
export interface AnyArgs<_Hint extends string = string> {
  asymmetricMatch(actual: unknown): boolean;
  /** For the compiler only. */
  readonly '~rest': true;
}

/** What may be written for a parameter of type `T`: a value, a matcher, or a value with matchers inside. */
export type Arg<T> = T | Matcher<T> | ArgForEachMember<T> | AnyArgs;

/** The same inside a value or a matcher, where `anyArgs()` stands for nothing. */
type Inner<T> = T | Matcher<T> | ArgForEachMember<T>;

// Taking a union apart lets anyString() fit `'a' | 'b' | undefined`, which is neither wider nor narrower than string.
type ArgForEachMember<T> = T extends Primitive | AnyClass
  ? Matcher<T>
  : T extends readonly (infer Item)[]
    ? Matcher<T> | (Item[] extends T ? readonly Inner<Item>[] : readonly Inner<Item>[] & Positions<T>)
    : Matcher<T> | { [Key in keyof T]: Inner<T[Key]> };

// A plain mapped tuple is expanded at once, which never ends for a recursive one.
type Positions<Tuple> = {
  readonly [Key in keyof Tuple as Key extends `${number}` | 'length' ? Key : never]: Inner<Tuple[Key]>;
};

type SomeProperties<T> = unknown extends T
  ? object
  : T extends Primitive
    ? never
    : { [Key in keyof T]?: Inner<T[Key]> };

// By shape, since the `lib` in use may have no Set. A Map has the same shape, but for `get`.
type SetOf<Item> = { readonly size: number; has(item: Item): boolean; get?: never };

type PartOf<T> = unknown extends T
  ? unknown
  : T extends string
    ? string
    : T extends readonly (infer Item)[] | SetOf<infer Item>
      ? Inner<Item>
      : never;

/** The type of `any`. */
export interface Any {
  (): Matcher<unknown>;
  <Type extends AnyClass>(type: Type): Matcher<Type['prototype']>;
}

/** The type of `eq`. */
export interface Eq {
  <const T extends Primitive>(value: T): Matcher<T>;
  <T = Unchecked>(value: NoInfer<Inner<T>>): Matcher<T>;
}

/** The type of `same`. */
export type Same = <T>(value: T) => Matcher<T>;

type Immediate = Primitive | void | (object & { then?: never });

type NoPromise<Answer> =
  IsUnchecked<Answer> extends true
    ? unknown
    : [Extract<Answer, PromiseLike<unknown>>] extends [never]
      ? unknown
      : Mistake<'The predicate must answer at once: a promise would match everything'>;

/** The type of `argThat`. */
export type ArgThat = <T = Unchecked, Answer = Immediate>(
  predicate: (value: T) => Answer & NoPromise<Answer>,
) => Matcher<T>;

// By shape again: a Map, a Set, Headers and their kin, and then a URL.
type KeepsStateElsewhere =
  | { has(key: never): boolean; forEach(visit: never): void }
  | { href: string; searchParams: object; toJSON(): string }
  | Date
  | RegExp
  | Promise<unknown>;

type HasNoProperties<Given> = unknown extends Given ? false : [Given] extends [KeepsStateElsewhere] ? true : false;

/** The type of `objectContaining`. */
export type ObjectContaining = <T = Unchecked, Given = unknown>(
  properties: HasNoProperties<Given> extends true
    ? Given & Mistake<'Give a plain object of the properties that matter'>
    : NoInfer<SomeProperties<T>>,
) => Matcher<T>;

/** The type of `contains`. */
export type Contains = <T = Unchecked>(part: NoInfer<PartOf<T>>) => Matcher<T>;

/** The type of `gt`, `geq`, `lt` and `leq`. */
export interface Comparison {
  (bound: number | bigint): Matcher<number | bigint>;
  (bound: string): Matcher<string>;
  (bound: Date): Matcher<Date>;
}

/** The type of `nullable` and `not`. */
export type Modifier = <T = Unchecked>(expected: NoInfer<Inner<T>>) => Matcher<T>;

/** The type of `and` and `or`. */
export type Combinator = <T = Unchecked>(first: NoInfer<Inner<T>>, ...others: NoInfer<Inner<T>>[]) => Matcher<T>;

/**
 * Keeps the arguments of the calls that matched as a whole.
 * @example
 * const body = captor<string>();
 * verify(mailer).send('a@example.com', body.capture());
 * expect(body.value).toContain('Receipt');
 */
export interface Captor<T> {
  capture(): Matcher<T>;
  /** The last argument captured. */
  readonly value: T;
  /** Every argument captured, oldest first. */
  readonly values: T[];
}

/** The type of `captor`. */
export type MakeCaptor = <T = Unchecked>() => Captor<T>;
