import fc from 'fast-check';

/** One target of each kind that the table treats differently. */
export const MOCKS = ['mockFunction', 'mockMethod'] as const;
export const REAL_CODE = ['gatedFunction', 'instanceMethod', 'swappedClosure'] as const;

export type Target = (typeof MOCKS)[number] | (typeof REAL_CODE)[number];
export type Wanted = number | 'any';
export type Answer = { kind: 'return' | 'throw'; value: number } | { kind: 'real' };
export type Mode = { kind: 'times' | 'atLeast' | 'atMost'; count: number };

export type Operation =
  | { kind: 'stub'; target: Target; wanted: Wanted; answers: Answer[] }
  | { kind: 'spy'; target: Target }
  | { kind: 'call'; target: Target; argument: number }
  | { kind: 'verify'; target: Target; wanted: Wanted; mode: Mode }
  | { kind: 'verifyNoMoreInteractions' | 'clearInvocations' | 'reset'; target: Target }
  | { kind: 'restore'; handle: number }
  | { kind: 'restoreAll' | 'verifyAll' }
  | { kind: 'isolate'; operations: Operation[] };

const argument = fc.nat(2);
const wanted = fc.oneof(argument, fc.constant('any' as const));
const mode = fc.record({ kind: fc.constantFrom('times', 'atLeast', 'atMost'), count: fc.nat(2) });
const madeUpAnswer = fc.record({ kind: fc.constantFrom('return', 'throw'), value: fc.nat(99) });
const realAnswer = fc.constant({ kind: 'real' as const });

function operationOn(target: Target) {
  const isRealCode = REAL_CODE.some((name) => name === target);
  const answer = isRealCode ? fc.oneof(madeUpAnswer, madeUpAnswer, realAnswer) : madeUpAnswer;
  const of = (weight: number, kind: string, fields = {}) => ({
    weight,
    arbitrary: fc.record({ kind: fc.constant(kind), target: fc.constant(target), ...fields }),
  });

  return fc.oneof(
    of(5, 'stub', { wanted, answers: fc.array(answer, { minLength: 1, maxLength: 3 }) }),
    of(10, 'call', { argument }),
    of(6, 'verify', { wanted, mode }),
    of(isRealCode ? 1 : 0, 'spy'),
    of(2, 'verifyNoMoreInteractions'),
    of(1, 'clearInvocations'),
    of(1, 'reset'),
  ) as fc.Arbitrary<Operation>;
}

function operations(targets: Target[], depth: number): fc.Arbitrary<Operation[]> {
  const choices: fc.WeightedArbitrary<Operation>[] = [
    { weight: 26, arbitrary: fc.oneof(...targets.map(operationOn)) },
    { weight: 3, arbitrary: fc.record({ kind: fc.constant('restore'), handle: fc.nat(20) }) },
    { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom('restoreAll', 'verifyAll') }) },
  ];
  if (depth > 0) {
    const nested = operations(targets, depth - 1);
    choices.push({ weight: 2, arbitrary: fc.record({ kind: fc.constant('isolate'), operations: nested }) });
  }
  return fc.array(fc.oneof(...choices), { maxLength: 10 + 10 * depth, size: 'max' });
}

// A program keeps to one or two targets, so that its operations often meet on the same one.
export const programs = fc
  .subarray<Target>([...MOCKS, ...REAL_CODE], { minLength: 1, maxLength: 2 })
  .chain((targets) => operations(targets, 2));
