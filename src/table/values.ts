// Values that a scope has overwritten. Unlike a stub, a value is the same for all scopes while it is in place.
import { getOrAdd, remove, type Key } from '../reflection.js';
import { usageError } from '../report/raise.js';
import type { Undo } from './model.js';
import type { Scope } from './scope.js';

/** A variable or a property that can be overwritten. */
export interface Slot {
  name: string;
  /** With `key`, tells one slot from another. */
  holder: object;
  key: Key;
  read(): unknown;
  /** Gives the function that puts back exactly what was there. */
  write(value: unknown): Undo;
}

interface Override {
  scope: Scope;
  slot: Slot;
  value: unknown;
  /** Absent while the override is lifted. */
  putBack?: Undo;
}

const stacks = new WeakMap<object, Map<Key, Override[]>>();
const overridesByScope = new WeakMap<Scope, Override[]>();

const stackOf = ({ holder, key }: Slot): Override[] =>
  getOrAdd(
    getOrAdd(stacks, holder, () => new Map<Key, Override[]>()),
    key,
    () => [],
  );

function place(override: Override): void {
  override.putBack = override.slot.write(override.value);
  stackOf(override.slot).push(override);
}

function lift(override: Override): void {
  const { putBack } = override;
  const stack = stackOf(override.slot);
  const above = stack[stack.indexOf(override) + 1];
  if (!putBack) return;
  override.putBack = undefined;
  remove(stack, override);
  if (above) above.putBack = putBack;
  else putBack();
}

export function overwrite(scope: Scope, slot: Slot, value: unknown): Undo {
  if (stackOf(slot).some((other) => !scope.isWithin(other.scope))) {
    throw usageError(
      'CONFLICT',
      `${slot.name} has been set by another scope that is still running, and a value cannot differ per scope. ` +
        'Run these tests one at a time, or stub a function that reads the value.',
    );
  }
  const override: Override = { scope, slot, value };
  place(override);
  const overrides = getOrAdd(overridesByScope, scope, () => []);
  overrides.push(override);
  return scope.own(() => {
    remove(overrides, override);
    lift(override);
  });
}

/** For hosts that load every file before they run any: a file's values are in place only while it is the current one. */
export function swapValues(leaving: Scope | undefined, entering: Scope | undefined): void {
  for (const override of (leaving && overridesByScope.get(leaving)?.toReversed()) ?? []) lift(override);
  for (const override of (entering && overridesByScope.get(entering)) ?? []) if (!override.putBack) place(override);
}
