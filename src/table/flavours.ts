// An async function stays async and a generator stays a generator, whatever it is told to answer.
import type { Flavour } from '../protocol.js';
import { isObject } from '../reflection.js';

function* yieldNothing(): Generator<never> {}

async function* asyncIteratorOf(produce: () => unknown): AsyncGenerator<unknown, unknown> {
  return yield* (produce() ?? []) as AsyncIterable<unknown>;
}

const isIterator = (value: unknown): value is Iterator<unknown> => isObject(value) && 'next' in value;

function* iteratorOf(values: Iterable<unknown>): Generator<unknown> {
  yield* values;
}

export function asResult(flavour: Flavour, value: unknown): unknown {
  switch (flavour) {
    case 'plain':
      return value;
    case 'async':
      return Promise.resolve(value);
    case 'generator':
      if (value == null) return yieldNothing();
      if (!isIterator(value)) return iteratorOf(value as Iterable<unknown>);
      return Symbol.iterator in value ? value : iteratorOf({ [Symbol.iterator]: () => value });
    case 'asyncGenerator':
      if (!isIterator(value) || (Symbol.iterator in value && !(Symbol.asyncIterator in value)))
        return asyncIteratorOf(() => value);
      return Symbol.asyncIterator in value ? value : asyncIteratorOf(() => ({ [Symbol.asyncIterator]: () => value }));
  }
}

// eslint-disable-next-line require-yield
function* returning(value: unknown): Generator<never, unknown> {
  return value;
}

/** For a generator that a wrapper such as `co.wrap` runs: what it must give, for the wrapper to give this value. */
export function asCoroutine(value: unknown): unknown {
  const yields = isObject(value) && Symbol.iterator in value;
  return yields ? value : returning(value);
}

/** Throws, unless the flavour reports its errors through what it returns. */
export function asFailure(flavour: Flavour, error: unknown): unknown {
  if (flavour === 'async') return Promise.reject(error);
  if (flavour !== 'asyncGenerator') throw error;
  return asyncIteratorOf(() => {
    throw error;
  });
}
