// A runner may set a shared thing up only when a test first needs it, as Vitest does its file and worker fixtures.
// What that set-up stubs must outlive the test.
import { getOrAdd, remove } from '../reflection.js';
import { fileScope, rootScope, setFileScope, startRunning, stopRunning } from './current.js';
import type { Seam, Undo } from './model.js';
import type { Scope } from './scope.js';

function lend<Item>(from: Map<Seam, Item[]>, to: Map<Seam, Item[]>): Undo[] {
  return [...from].map(([seam, [...items]]) => {
    const list = getOrAdd(to, seam, () => []);
    list.unshift(...items);
    return () => {
      for (const item of items) remove(list, item);
      if (list.length === 0 && to.get(seam) === list) to.delete(seam);
    };
  });
}

/**
 * Has code that carries no test's context act on the scope of the file, or on that of all files. It still sees the
 * stubs of the scopes that it passes over. `waiting` is the test that runs alone, and waits for the set-up.
 * Gives the function that ends this, which gives the error for a statement that was left unfinished.
 */
export function beginOuterSetUp(owner: 'file' | 'root', waiting: Scope | undefined): () => Error | undefined {
  const file = fileScope();
  const scope = owner === 'file' ? file : rootScope;
  const passedOver = (waiting ?? file).lineage.filter((inner) => !scope.isWithin(inner));
  const loans = passedOver.flatMap((inner) => [
    ...lend(inner.watches, scope.watches),
    ...lend(inner.stubs, scope.stubs),
  ]);
  if (waiting) stopRunning(waiting);
  setFileScope(scope);
  return () => {
    for (const takeBack of loans) takeBack();
    if (!file.ended && fileScope() === scope) setFileScope(file);
    if (waiting && !waiting.ended) startRunning(waiting);
    const [unfinished] = scope.unfinished;
    scope.unfinished.clear();
    return unfinished?.();
  };
}
