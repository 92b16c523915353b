// Deep mocks: every call gives another mock, and equal calls give the same one.
import { matchArguments } from '../../matching/arguments.js';
import { isMatcher } from '../../matching/matcher.js';
import { getOrAdd, remove } from '../../reflection.js';
import { signature } from '../../report/calls.js';
import { printArguments } from '../../report/print.js';
import { invalid } from '../../report/usage.js';
import { currentScope } from '../../table/current.js';
import { lastCallOrder } from '../../table/dispatch.js';
import type { Answer } from '../../table/model.js';
import { mockObjects } from '../../targets/mock-objects.js';

interface Link {
  /** The order of the call that last gave the mock. */
  order: number;
  from: unknown;
  isNewPattern: boolean;
}

const links = new WeakMap<object, Link>();

export function deepAnswer(makeMock: (name: string) => object): Answer {
  const children = new Map<string, [unknown[], object][]>();
  return ({ name, args, receiver }) => {
    const known = getOrAdd(children, name, () => []);
    const isPattern = args.some(isMatcher);
    const fits = ([wanted]: [unknown[], object]): unknown =>
      isPattern ? printArguments(wanted) === printArguments(args) : matchArguments(wanted, args);
    // Newest first, so that a chain stubbed with a matcher takes over from earlier ones.
    let child = known.findLast(fits)?.[1];
    const isNewPattern = isPattern && !child;
    if (!child) {
      known.push([args, (child = makeMock(signature(name, args)))]);
      const parent = mockObjects.get(receiver as object);
      if (parent) (parent.nested ??= []).push(child);
    }
    links.set(child, { order: lastCallOrder(), from: receiver, isNewPattern });
    return child;
  };
}

/** A matcher in the middle of a chain leads to a mock of its own, which no earlier call can have reached. */
export function checkChainForVerifying(owner: unknown): void {
  for (let link = links.get(owner as object); link; link = links.get(link.from as object)) {
    if (!link.isNewPattern) continue;
    throw invalid(
      'A chain of a deep mock that is verified must be named by its real arguments, or by the matchers that it was stubbed with.',
    );
  }
}

/** In `when(db.table('a').find)`, the call of `table` is the test's own way to the target, and does not count. */
export function forgetChainLeadingTo(owner: unknown): void {
  let link = links.get(owner as object);
  for (let order = lastCallOrder(); link?.order === order; order--) {
    link.isNewPattern = false;
    for (const calls of currentScope().calls.values()) {
      const last = calls.at(-1);
      if (last?.order === order) remove(calls, last);
    }
    link = links.get(link.from as object);
  }
}
