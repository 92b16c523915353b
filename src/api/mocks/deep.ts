// Deep mocks: every call gives another mock, and equal calls give the same one.
import { matchArguments } from '../../matching/arguments.js';
import { getOrAdd, remove } from '../../reflection.js';
import { signature } from '../../report/calls.js';
import { currentScope } from '../../table/current.js';
import { lastCallOrder } from '../../table/dispatch.js';
import type { Answer } from '../../table/model.js';

interface Link {
  /** The order of the call that last gave the mock. */
  order: number;
  from: unknown;
}

const links = new WeakMap<object, Link>();

export function deepAnswer(makeMock: (name: string) => object): Answer {
  const children = new Map<string, [unknown[], object][]>();
  return ({ name, args, receiver }) => {
    const known = getOrAdd(children, name, () => []);
    // Newest first, so that a chain stubbed with a matcher takes over from earlier ones.
    let child = known.findLast(([wanted]) => matchArguments(wanted, args))?.[1];
    if (!child) known.push([args, (child = makeMock(signature(name, args)))]);
    links.set(child, { order: lastCallOrder(), from: receiver });
    return child;
  };
}

/** In `when(db.table('a').find)`, the call of `table` is the test's own way to the target, and does not count. */
export function forgetChainLeadingTo(owner: unknown): void {
  let link = links.get(owner as object);
  for (let order = lastCallOrder(); link?.order === order; order--) {
    for (const calls of currentScope().calls.values()) {
      const last = calls.at(-1);
      if (last?.order === order) remove(calls, last);
    }
    link = links.get(link.from as object);
  }
}
