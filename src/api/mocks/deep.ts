// In `when(db.table('a').find)`, the call of `table` is the test's own way to the target, and does not count. The
// mock that it gives may also have been given to the code under test, so only the stack tells whose call it was.
import { remove } from '../../reflection.js';
import { userPositions, type StackPosition } from '../../report/positions.js';
import { currentScope } from '../../table/current.js';
import { lastCallOrder } from '../../table/dispatch.js';
import { chainOfSteps, requireDistinct, stepsOfMocks } from './deep-steps.js';

/** The call that last gave a mock. */
interface Giving {
  order: number;
  from: object | undefined;
  args: unknown[];
}

const givings = new WeakMap<object, Giving & { positions: StackPosition[] }>();

export function noteGiven(mock: object, giving: Giving): void {
  if (givings.get(mock)?.order !== giving.order) givings.set(mock, { ...giving, positions: userPositions() });
}

/** The mock itself, or the one that it is a member of at some depth. */
function givenMockOf(mock: object): object {
  const step = stepsOfMocks.get(mock);
  return step?.parent?.mock && !step.args && !givings.has(mock) ? givenMockOf(step.parent.mock) : mock;
}

/** `takesVariables` also forgets a chain that the same function has only just put in a variable. Says if there was a chain. */
function forgetChain(owner: unknown, takesVariables: boolean): boolean {
  if (!givings.has(givenMockOf(owner as object))) return false;
  const { calls } = currentScope();
  let verb: StackPosition | undefined;
  let latest = lastCallOrder();

  function forgetCallGiving(value: unknown): void {
    const mock = givenMockOf(value as object);
    const giving = givings.get(mock);
    if (!giving) return;
    const list = [...calls.values()].find((some) => some.some(({ order }) => order === giving.order));
    const call = list?.findLast(({ order }) => order === giving.order);
    const caller = call && giving.positions[call.ownFrames];
    verb ??= userPositions()[0];
    if (!list || !caller || !verb || caller.within !== verb.within) return;
    // An argument runs before the call that it is given to, and is written after it.
    const isWrittenInside = (caller.line - verb.line || caller.column - verb.column) > 0;
    if (!isWrittenInside && !(takesVariables && giving.order === latest && stepsOfMocks.get(mock)?.args)) return;
    remove(list, call);
    latest = giving.order - 1;
    for (const part of [...giving.args.toReversed(), giving.from]) forgetCallGiving(part);
  }
  forgetCallGiving(owner);
  return latest < lastCallOrder();
}

/** For stubbing, which comes before the code under test runs. */
export function forgetChainLeadingTo(owner: unknown): void {
  forgetChain(owner, true);
  for (const step of chainOfSteps(stepsOfMocks.get(owner as object))) {
    if (!step.args || step.isStubbed) continue;
    step.isStubbed = true;
    currentScope().own(() => (step.isStubbed = false));
  }
}

/** For verifying, where a mock in a variable is as likely to be what the code under test gave. */
export function forgetChainWrittenInCheck(owner: unknown): void {
  if (forgetChain(owner, false)) requireDistinct(stepsOfMocks.get(owner as object));
}
