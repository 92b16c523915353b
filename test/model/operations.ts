import fc from 'fast-check';

/** One target of each kind that the table treats differently. */
export const MOCKS = ['mockFunction', 'mockMethod'] as const;
export const REAL_CODE = ['gatedFunction', 'instanceMethod', 'siblingMethod', 'swappedClosure'] as const;
/** On one deep mock: `db.table(0).run`, `db.table(1).run`, `db.table(anyNumber()).run` and `db.table`. */
export const DEEP = ['firstChain', 'secondChain', 'anyChain', 'chainStart'] as const;

export type Target = (typeof MOCKS)[number] | (typeof REAL_CODE)[number] | (typeof DEEP)[number];

/** Each list holds the targets of one owner. */
export const OWNERS: Target[][] = [
  ['mockFunction'],
  ['mockMethod'],
  ['gatedFunction'],
  ['instanceMethod', 'siblingMethod'],
  ['swappedClosure'],
  [...DEEP],
];

export type Wanted = number | 'any';
export type Answer = { kind: 'return' | 'throw'; value: number } | { kind: 'real' };
export type Mode = { kind: 'times' | 'atLeast' | 'atMost' | 'only'; count: number };

export type Operation =
  | { kind: 'stub'; target: Target; wanted: Wanted; answers: Answer[] }
  | { kind: 'spy'; target: Target }
  | { kind: 'call'; target: Target; argument: number }
  | { kind: 'verify'; target: Target; wanted: Wanted; mode: Mode }
  | { kind: 'verifyNoInteractions' | 'verifyNoMoreInteractions' | 'clearInvocations' | 'reset'; target: Target }
  | { kind: 'restore'; handle: number }
  | { kind: 'restoreAll' | 'verifyAll' }
  /** Work that was started by a test, or by the latest isolate, that has since ended. */
  | { kind: 'leftover'; of: 'test' | 'isolate'; operation: Operation }
  | { kind: 'isolate'; operations: Operation[] };

const argument = fc.nat(2);
const wanted = fc.oneof(argument, fc.constant('any' as const));
const counted = fc.record({ kind: fc.constantFrom('times', 'atLeast', 'atMost'), count: fc.nat(2) });
const only = fc.constant({ kind: 'only', count: 1 });
const madeUpAnswer = fc.record({ kind: fc.constantFrom('return', 'throw'), value: fc.nat(99) });
const realAnswer = fc.constant({ kind: 'real' as const });

function operationOn(target: Target) {
  const isRealCode = REAL_CODE.some((name) => name === target);
  const mode = /Method$/.test(target) ? fc.oneof(counted, counted, only) : counted;
  const answer = isRealCode ? fc.oneof(madeUpAnswer, madeUpAnswer, realAnswer) : madeUpAnswer;
  const of = (weight: number, kind: string, fields = {}) => ({
    weight,
    arbitrary: fc.record({ kind: fc.constant(kind), target: fc.constant(target), ...fields }),
  });

  return fc.oneof(
    of(target === 'chainStart' ? 0 : 5, 'stub', { wanted, answers: fc.array(answer, { minLength: 1, maxLength: 3 }) }),
    of(target === 'anyChain' ? 0 : 10, 'call', { argument }),
    of(6, 'verify', { wanted, mode }),
    of(isRealCode ? 1 : 0, 'spy'),
    of(1, 'verifyNoInteractions'),
    of(2, 'verifyNoMoreInteractions'),
    of(1, 'clearInvocations'),
    of(1, 'reset'),
  ) as fc.Arbitrary<Operation>;
}

function operations(targets: Target[], depth: number): fc.Arbitrary<Operation[]> {
  const onTarget = fc.oneof(...targets.map(operationOn));
  const choices: fc.WeightedArbitrary<Operation>[] = [
    { weight: 26, arbitrary: onTarget },
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constant('leftover'),
        of: fc.constantFrom('test', 'isolate'),
        operation: onTarget,
      }),
    },
    { weight: 3, arbitrary: fc.record({ kind: fc.constant('restore'), handle: fc.nat(20) }) },
    { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom('restoreAll', 'verifyAll') }) },
  ];
  if (depth > 0) {
    const nested = operations(targets, depth - 1);
    choices.push({ weight: 2, arbitrary: fc.record({ kind: fc.constant('isolate'), operations: nested }) });
  }
  return fc.array(fc.oneof(...choices), { maxLength: 10 + 10 * depth, size: 'max' });
}

// A program keeps to one or two owners, so that its operations often meet on the same target.
export const programs = fc
  .subarray(OWNERS, { minLength: 1, maxLength: 2 })
  .chain((owners) => operations(owners.flat(), 2));
