// What the interception table holds.
import type { Settlement } from '../host.js';
import type { Wanted } from '../matching/arguments.js';
import type { Flavour } from '../protocol.js';
import type { Key } from '../reflection.js';
import type { Place } from '../report/places.js';

/** A point that calls pass through: a gate, a swapped function, a mock's member, or the `new` of a class. */
export interface Seam {
  name: string;
  /** For a seam that several functions of a deep mock share: the name of the one that has this receiver. */
  nameFor?(receiver: unknown): string | undefined;
  flavour: Flavour;
  /** How many watches it has, in all scopes. */
  users: number;
  /** Makes calls come this way, or throws if they cannot. Called for the first watch. */
  open(): void;
  close(): void;
  /** A mock's own watch, which needs no scope. */
  permanent?: Watch;
  /** Gives the default, where that is not the flavour's. */
  makeDefault?(): unknown;
  /** A call made by one of its own answers is real, as in `thenAnswer(() => new Date(0))`. */
  realInsideAnswers?: boolean;
  /** A printer or a matcher may call it, so it is not recorded until it is stubbed. */
  quiet?: boolean;
  /** Why some of its calls may go unseen, with the remedy. */
  blindSpot?(): string | undefined;
}

/** The property that a function was read from, where that is known. */
export interface Route {
  holder: object;
  key: Key;
}

/** How a call came, which decides the targets that it is a call of. */
export interface Origin {
  receiver: unknown;
  /** The token of the closure that was called. Absent for a function that has no twins. */
  closure?: object;
  route?: Route;
  /** It was made on an object, which an arrow's gate cannot see. */
  isMethodCall?: boolean;
  /** It is a call of a fresh copy of the function. */
  isLent?: boolean;
}

/** What a test names: a seam, narrowed to some of its calls. */
export interface Target {
  seam: Seam;
  name: string;
  /** The object that the test named it through. */
  owner?: object;
  /** The one closure that is meant. Absent for all those of a site. */
  closure?: object;
  /** The object that receivers must be, or inherit from. Absent when any will do. */
  within?: object;
  /** With `within`, the member that calls must be made through. */
  key?: Key;
  /** Whether a call was made through that member, where its receiver alone does not say. */
  admits?(origin: Origin): boolean;
  /** Leaves out further receivers. */
  excludes?(receiver: unknown): boolean;
  /** Why a call that it admits may not be one of its own, with the remedy. */
  doubt?(origin: Origin): string | undefined;
  /** Puts in place whatever this target needs beyond its seam, or throws. Called for each watch. */
  attach?(): Undo | undefined;
  /** The function as a whole, which is recorded along with this. */
  whole?: Target;
  isPrivate?: boolean;
}

/** What an answer is given. */
export interface Invocation {
  name: string;
  args: unknown[];
  receiver: unknown;
  callRealMethod(...args: unknown[]): unknown;
}

export interface Answer {
  (invocation: Invocation): unknown;
  /** Present when it always gives this, so that it need not be called. */
  constant?: { value: unknown };
}

/** What becomes of a call that matches no stub. */
export type Unstubbed = 'default' | 'real' | 'throw' | Answer;

/** While a target has a watch, its calls are recorded. */
export interface Watch {
  target: Target;
  /** Absent for the watch of a stub or a private member: calls are real if there is no stub, and else must match one. */
  unstubbed?: Unstubbed;
  /** Gives the copy of a call's arguments that is recorded. */
  snapshotArguments?: (args: unknown[]) => unknown[];
  /** What messages call the target, where the test gave it a name. */
  label?: string;
  /** Where a spy was made, which matters when the call came before it. */
  place?: Place;
  /** The stubs of an ordered mock, shared by its members. */
  sequence?: Stub[];
}

export interface Stub {
  target: Target;
  wanted: Wanted;
  answers: Answer[];
  describeAnswers(): string;
  uses: number;
  place: Place | undefined;
  sequence?: Stub[];
  /** `verifyAll` does not ask that it be used. */
  optional?: boolean;
}

export interface Call extends Origin {
  seam: Seam;
  args: unknown[];
  /** Its position among all calls. */
  order: number;
  place: Place | undefined;
  ownFrames: number;
  verified: boolean;
  outcome: 'incomplete' | 'return' | 'throw';
  value: unknown;
  /** What became of a promise that it returned, under a host that cannot look into one. */
  settled: Settlement | undefined;
}

export type Undo = () => void;
