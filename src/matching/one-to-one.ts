// Pairs the members of two sets or maps. A matcher may fit several, so taking the first that fits is not enough.
import { getOrAdd } from '../reflection.js';
import { holdCapture, withCaptures, type Captures } from './captures.js';
import { Doubt, every, type Match } from './doubt.js';

type Outcome = Captures | Doubt | false;

/** For each actual member, the wanted one that it is paired with, found by augmenting paths. */
function pairUp(size: number, canPair: (wanted: number, actual: number) => boolean): Map<number, number> | undefined {
  const partners = new Map<number, number>();
  function place(wanted: number, tried: Set<number>): boolean {
    // Starting at its own position, since most collections that are equal are also in the same order.
    const order = function* (): Generator<number> {
      for (let offset = 0; offset < size; offset++) yield (wanted + offset) % size;
    };
    for (const isTaken of [false, true]) {
      for (const actual of order()) {
        if (partners.has(actual) !== isTaken || tried.has(actual) || !canPair(wanted, actual)) continue;
        tried.add(actual);
        if (isTaken && !place(partners.get(actual) as number, tried)) continue;
        partners.set(actual, wanted);
        return true;
      }
    }
    return false;
  }
  for (let wanted = 0; wanted < size; wanted++) if (!place(wanted, new Set())) return undefined;
  return partners;
}

export function matchOneToOne<Item>(
  wanted: Item[],
  actual: Item[],
  test: (wanted: Item, actual: Item) => Match,
): Match {
  const size = wanted.length;
  if (actual.length !== size) return false;
  const outcomes = new Map<number, Outcome>();
  const outcomeOf = (left: number, right: number): Outcome =>
    getOrAdd(outcomes, left * size + right, () =>
      withCaptures(() => test(wanted[left] as Item, actual[right] as Item)),
    );

  const partners =
    pairUp(size, (left, right) => Array.isArray(outcomeOf(left, right))) ??
    pairUp(size, (left, right) => !!outcomeOf(left, right));
  if (!partners) return false;
  return every(partners, ([right, left]) => {
    const outcome = outcomeOf(left, right);
    if (outcome instanceof Doubt) return outcome;
    (outcome as Captures).forEach(holdCapture);
    return true;
  });
}
