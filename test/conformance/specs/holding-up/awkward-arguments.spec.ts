import { explain, fn, verify, verifyNoMoreInteractions, when } from 'powerseam';
import { describe, expect, test } from '../../runner.js';
import { thrownBy } from '../../support.js';

const LONGEST_MESSAGE = 10_000;

function refuse() {
  throw new Error('do not touch');
}

const awkward = {
  cyclic() {
    const node = { children: [] };
    node.children.push(node, { parent: node });
    return node;
  },
  'a huge string': () => 'x'.repeat(1_000_000),
  'a huge array': () => Array.from({ length: 100_000 }, (_, index) => ({ index })),
  'a very wide object': () => Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`key${index}`, index])),
  'a very deep object': () => Array.from({ length: 20_000 }).reduce((inner) => ({ inner }), {}),
  'a revoked proxy'() {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  },
  'an object with a throwing toString and toJSON': () => ({ toString: refuse, toJSON: refuse }),
  'an object with a throwing getter': () => Object.defineProperty({}, 'id', { enumerable: true, get: refuse }),
  'an object with no prototype': () => Object.create(null),
  'a symbol': () => Symbol('odd'),
};

function expectShortFailure(check) {
  const error = thrownBy(check);
  expect(error.name).toBe('VerificationError');
  expect(error.message).toContain('save(');
  expect(error.message.length).toBeLessThan(LONGEST_MESSAGE);
}

describe('the failure message is still short and right', () => {
  for (const [kind, make] of Object.entries(awkward)) {
    test(`when an argument is ${kind}`, () => {
      const [save, argument] = [fn('save'), make()];
      when(save).calledWith({ id: 1 }).thenReturn('stubbed');
      expect(save(argument)).toBeUndefined();

      expectShortFailure(() => verify(save).calledWith({ id: 1 }));
      expectShortFailure(() => verify(save).calledWith(argument, 'and another'));
      expectShortFailure(() => verifyNoMoreInteractions(save));
      expect(explain(save)).toContain('save(');
      verify(save).calledWith(argument);
    });
  }

  test('when there were thousands of calls', () => {
    const save = fn('save');
    for (let id = 0; id < 5000; id++) save({ id });

    expectShortFailure(() => verify(save).calledWith({ id: -1 }));
    expectShortFailure(() => verifyNoMoreInteractions(save));
    expect(() => verify(save).called()).toThrow(/5,?000/);
  });

  test('when two huge strings differ only at the end', () => {
    const save = fn('save');
    const padding = 'x'.repeat(100_000);
    save(`${padding}actual`);

    expectShortFailure(() => verify(save).calledWith(`${padding}wanted`));
    expect(() => verify(save).calledWith(`${padding}wanted`)).toThrow(/actual/);
  });
});
