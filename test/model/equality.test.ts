import fc from 'fast-check';
import { fn, isolate, mock, never, not, verify, when } from 'powerseam';
import { describe, expect, test } from 'vitest';
import { build, isReadable, KINDS, piecesOf, recipes } from './values.js';

const sampling = { seed: 20_240_612, numRuns: 400 };

const cases = fc.tuple(recipes, fc.nat()).map(([recipe, choice]) => {
  const leaves = piecesOf(recipe).filter(({ parts }) => !parts);
  return { recipe, changed: leaves[choice % leaves.length] };
});

function verdictOf(check: () => unknown): string {
  try {
    return isolate(check) === false ? 'no' : 'yes';
  } catch (error) {
    if (error.name === 'VerificationError') return 'no';
    if (error.message.startsWith('Cannot tell')) return 'cannot tell';
    throw error;
  }
}

const opposite = (verdict: string) => ({ yes: 'no', no: 'yes' })[verdict] ?? verdict;

/** Each way of asking whether the two match. */
function verdictsOn(wanted: unknown, actual: unknown): string[] {
  const called = () => {
    const save = fn();
    save(actual);
    return save;
  };
  const stubbed = () => {
    const save = fn();
    when(save).calledWith(wanted).thenReturn('stubbed');
    return save(actual) === 'stubbed';
  };
  const copied = () => {
    const repository = mock({}, { snapshotArguments: true });
    repository.save(actual);
    verify(repository).save(wanted);
  };
  return [
    verdictOf(() => verify(called()).calledWith(wanted)),
    opposite(verdictOf(() => verify(called(), never()).calledWith(wanted))),
    opposite(verdictOf(() => verify(called()).calledWith(not(wanted)))),
    verdictOf(stubbed),
    verdictOf(copied),
  ];
}

describe('for a value of any kinds, nested to any depth', () => {
  test('one changed piece of state is never taken for a match, and is seen wherever all can be read', () => {
    const property = fc.property(cases, ({ recipe, changed }) => {
      const verdicts = verdictsOn(build(recipe, changed), build(recipe));
      expect(verdicts).not.toContain('yes');
      if (isReadable(recipe)) expect(verdicts).not.toContain('cannot tell');
    });
    fc.assert(property, sampling);
  }, 120_000);

  test('an unchanged copy is never taken for another value, and matches wherever all can be read', () => {
    const property = fc.property(recipes, (recipe) => {
      const verdicts = verdictsOn(build(recipe), build(recipe));
      expect([...new Set(verdicts)]).toEqual([isReadable(recipe) ? 'yes' : 'cannot tell']);
    });
    fc.assert(property, sampling);
  }, 120_000);

  test('the sample has every kind', () => {
    const sampled = fc.sample(cases, sampling).flatMap(({ recipe }) => piecesOf(recipe).map(({ kind }) => kind));
    expect([...new Set(sampled)].sort()).toEqual(KINDS.toSorted());
  });
});
