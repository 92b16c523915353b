import { fn, verify, when } from 'powerseam';
import { expect } from '../../runner.js';

/** Whether a call with these arguments is the wanted one. Stubbing and verifying must agree on it. */
export function acceptsCall(wanted: unknown[], actual: unknown[]): boolean {
  const target = fn();
  when(target)
    .calledWith(...wanted)
    .thenReturn(true);
  const answered = target(...actual) === true;

  const check = () => verify(target).calledWith(...wanted);
  if (answered) check();
  else expect(check).toThrow(expect.objectContaining({ name: 'VerificationError' }));
  return answered;
}

export function accepts(wanted: unknown, actual: unknown): boolean {
  return acceptsCall([wanted], [actual]);
}

/** Those of the candidates that match. */
export function accepted(wanted: unknown, candidates: unknown[]): unknown[] {
  return candidates.filter((candidate) => accepts(wanted, candidate));
}
