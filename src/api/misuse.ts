// Mistakes in the making of a matcher.
import { captors } from '../matching/captures.js';
import { contentsOf } from '../matching/contents.js';
import { isRestMatcher } from '../matching/matcher.js';
import { tryRead } from '../reflection.js';
import { currentScope } from '../table/current.js';

/** What is wrong with some values that are each to be compared with one argument, or with a part of one. */
export function misuseAmong(values: readonly unknown[]): string | undefined {
  const contents = contentsOf(values);
  if (contents.some((part) => captors.has(part))) return 'A captor is no matcher by itself: pass captor.capture().';
  if (!contents.some(isRestMatcher)) return undefined;
  return (
    'anyArgs() stands for all the remaining arguments, so it must come last, and not inside a value or a matcher. ' +
    'For one value, write any(). For some items of an array, write contains(…) or argThat(…).'
  );
}

/** A matcher is made inside the statement that was begun last, which its error cuts short. That is one mistake, not two. */
export function cuttingShort(error: Error): Error {
  tryRead(() => {
    const { unfinished } = currentScope();
    const latest = [...unfinished].at(-1);
    if (latest) unfinished.delete(latest);
  });
  return error;
}
