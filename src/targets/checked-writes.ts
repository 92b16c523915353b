// Every write is read back, and so is its undoing. A proxy, a setter or a frozen object can swallow either.
import { isSamePattern } from '../matching/equality.js';
import { isObject, tryRead } from '../reflection.js';
import { usageError } from '../report/raise.js';
import type { Undo } from '../table/model.js';

/** One way to write a value. It gives `undefined`, or throws, if it is refused. */
export type Way = (value: unknown) => Undo | undefined;

/** A reactive object gives a proxy of what it was given, and the DOM and the environment give text. */
function isReadBack(written: unknown, read: unknown): boolean {
  if (isObject(written)) return isSamePattern(written, read);
  return Object.is(written, read) || (typeof read === 'string' && read === String(written));
}

/** Takes the first way after which the value is there to be read. The others leave nothing behind. */
export function writeChecked(read: () => unknown, value: unknown, ways: Way[]): Undo | undefined {
  for (const way of ways) {
    const undo = tryRead(() => way(value)) as Undo | undefined;
    if (undo && tryRead(() => isReadBack(value, read()))) return undo;
    undo?.();
  }
  return undefined;
}

export const notUndone = (name: string): Error =>
  usageError(
    'CONFLICT',
    `${name} could not be given its old value back, so later tests will see the new one. Its owner has been frozen ` +
      'or sealed since, or does not take that value. Set the variable that holds the owner instead.',
  );
