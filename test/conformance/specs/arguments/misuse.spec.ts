import {
  and,
  any,
  anyArgs,
  anyString,
  argThat,
  captor,
  contains,
  eq,
  fn,
  gt,
  isolate,
  matches,
  mock,
  never,
  not,
  objectContaining,
  same,
  verify,
  when,
} from 'powerseam';
import { InPrivate, InWeakMap } from '../../legacy/mocks/secretive.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';
import { accepts } from './accepts.js';

const mistakes = {
  'an async predicate': () => argThat(async () => true),
  'objectContaining of nothing': () => objectContaining({}),
  'objectContaining of an empty array': () => objectContaining([]),
  'objectContaining of a map': () => objectContaining(new Map([['a', 1]])),
  'objectContaining of a map with a field': () => objectContaining(Object.assign(new Map([['a', 1]]), { a: 1 })),
  'objectContaining of a date': () => objectContaining(new Date()),
  'objectContaining of a query': () => objectContaining(new URLSearchParams('a=1')),
  'objectContaining of #private state': () => objectContaining(Object.assign(new InPrivate(1), { a: 1 })),
  'objectContaining of state in a WeakMap': () => objectContaining(Object.assign(new InWeakMap(1), { a: 1 })),
  'objectContaining of a mock': () => objectContaining(mock({ a: 1 })),
  'objectContaining of a matcher': () => objectContaining(anyString()),
  'anyArgs() in an array': () => [1, anyArgs()],
  'anyArgs() deep in an object': () => ({ list: new Set([anyArgs()]) }),
  'anyArgs() in a matcher': () => contains(anyArgs()),
  'a captor that does not capture, in an object': () => ({ id: captor() }),
  'a matcher that is not called, in another': () => not({ id: anyString }),
  "a captor's value in place of its capture": () => captor().value,
  'a second value that would be ignored': () => not(1, 2),
  'a value for a matcher that takes none': () => anyString('a'),
  'no value': () => eq(),
  'nothing to combine': () => and(),
  'same of a matcher': () => same(any()),
  'any of a function that is no class': () => any(Math.abs),
  'a pattern that is none': () => matches('('),
  'a bound that nothing is beyond': () => gt(NaN),
};

describe('a mistake in an argument is refused, and reported once', () => {
  for (const [name, mistake] of Object.entries(mistakes)) {
    test(name, () => {
      isolate(() => {
        expect(() => verify(fn(), never()).calledWith(mistake())).toThrow(usageError('INVALID_ARGUMENT'));
        expect(() => verify(mock()).save(mistake())).toThrow(usageError('INVALID_ARGUMENT'));
        expect(() => when(fn()).calledWith(mistake()).thenReturn(1)).toThrow(usageError('INVALID_ARGUMENT'));
      });
    });
  }

  test('which hides no statement that was left unfinished before', () => {
    const scenario = () => {
      when(fn('earlier'));
      expect(() => verify(fn()).calledWith(gt(NaN))).toThrow(usageError('INVALID_ARGUMENT'));
    };
    expect(() => isolate(scenario)).toThrow(usageError('UNFINISHED', 'earlier'));
  });
});

test('it is no mistake to make matchers with map, or to want part of an error', () => {
  expect(accepts([1, 2].map(gt), [2, 3])).toBe(true);
  expect(accepts(objectContaining(new Error('failed')), Object.assign(new Error('failed'), { code: 1 }))).toBe(true);
});
