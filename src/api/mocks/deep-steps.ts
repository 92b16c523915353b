// The steps by which a deep mock is reached. A chain with a matcher in it stands for every chain that fits it.
import { matchArguments } from '../../matching/arguments.js';
import { contentsOf } from '../../matching/contents.js';
import { Doubt } from '../../matching/doubt.js';
import { isSamePattern } from '../../matching/equality.js';
import { isMatcher } from '../../matching/matcher.js';
import { getOrAdd, type AnyFunction, type Key } from '../../reflection.js';
import { cannotTell } from '../../report/doubts.js';
import { currentScope } from '../../table/current.js';
import type { Target } from '../../table/model.js';
import type { Behaviour } from '../../targets/mock-objects.js';

export const CALL = Symbol('call');
export const NEW = Symbol('new');

/**
 * What chains that differ only in their arguments have in common, such as `db.table(…).find`. They share one seam, and
 * each is a target that takes some of its receivers. So their stubs answer newest first and end with their scope.
 */
export class Route {
  readonly next = new Map<Key, Route>();
  shared: [AnyFunction, Target] | undefined;
  /** The step that is called through each receiver. */
  readonly callees = new WeakMap<object, Step>();

  constructor(readonly name: string) {}

  to(key: Key, name: string): Route {
    return getOrAdd(this.next, key, () => new Route(name));
  }
}

export interface Manner extends Behaviour {
  /** What a call gives can be called in turn, as `debug('app')` can. */
  givesFunctions?: boolean;
  /** Runs before a call that no stub answers, and may refuse it. */
  guard?(): void;
}

export interface Step {
  name: string;
  route: Route;
  manner: Manner;
  parent?: Step;
  /** Present when the step is a call of its parent, and absent when it is a member. */
  args?: unknown[];
  /** Its own arguments hold a matcher. */
  isPattern?: boolean;
  /** A stub that is in force was made through it. */
  isStubbed?: boolean;
  /** What its calls have given. */
  results: Step[];
  nested: object[];
  mock?: object;
}

export const stepsOfMocks = new WeakMap<object, Step>();

export const chainOfSteps = (step: Step | undefined): Step[] => (step ? [step, ...chainOfSteps(step.parent)] : []);

export const holdsMatcher = (args: unknown[]): boolean => contentsOf(args).some(isMatcher);

const refusal = (wanted: Step, actual: Step, doubt: Doubt): Error =>
  currentScope().fail(cannotTell(`${actual.name} is the chain ${wanted.name}`, doubt));

/** Whether a chain is one that `wanted` stands for. Both are on one route. */
export function fits(wanted: Step | undefined, actual: Step | undefined): boolean {
  if (!wanted || !actual || wanted === actual) return wanted === actual;
  if (!fits(wanted.parent, actual.parent)) return false;
  if (!actual.args) return true;
  // A predicate of the user's is never handed a matcher.
  const match = !actual.isPattern && matchArguments(wanted.args, actual.args);
  if (match instanceof Doubt) throw refusal(wanted, actual, match);
  return !!match;
}

/** What an equal call has given before. */
export function knownResult({ results }: Step, route: Route, args: unknown[], isPattern: boolean): Step | undefined {
  const isSame = (known: Step): boolean =>
    isPattern ? isSamePattern(known.args, args) : Array.isArray(matchArguments(known.args, args));
  return results.find((known) => known.route === route && !!known.isPattern === isPattern && isSame(known));
}

/** The calls that gave another mock than this step, though they may have been the same call. */
function lookalikesOf(step: Step): [Step, Doubt][] {
  const { args, route, isPattern, parent } = step;
  if (!args || isPattern) return [];
  return (parent?.results ?? []).flatMap((other): [Step, Doubt][] => {
    const match = other !== step && other.route === route && !other.isPattern && matchArguments(other.args, args);
    return match instanceof Doubt ? [[other, match]] : [];
  });
}

/** A check on a chain would miss the calls of one that may be the same. */
export function requireDistinct(last: Step | undefined): void {
  for (const step of chainOfSteps(last)) {
    const [other, doubt] = lookalikesOf(step)[0] ?? [];
    if (other && doubt) throw cannotTell(`${other.name} is the chain ${step.name}`, doubt);
  }
}

/** A call would miss the stubs of a chain that may be the same. One that has stubs of its own is meant to be apart. */
export function requireNoStubMissed(step: Step): void {
  for (const link of chainOfSteps(step).filter(({ isStubbed }) => !isStubbed)) {
    if (!link.parent?.results.some(({ isStubbed }) => isStubbed)) continue;
    const [other, doubt] = lookalikesOf(link).find(([{ isStubbed }]) => isStubbed) ?? [];
    if (other && doubt) throw refusal(other, link, doubt);
  }
}
