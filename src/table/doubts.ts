// A call of which it cannot be told whether a stub is meant for it.
import { contentsOf } from '../matching/contents.js';
import type { Doubt } from '../matching/doubt.js';
import { nameOfCall, signature } from '../report/calls.js';
import { cannotTell } from '../report/doubts.js';
import { describePlace } from '../report/places.js';
import type { Call, Stub } from './model.js';
import type { Scope } from './scope.js';
import { stubsOf } from './watches.js';

/** Throws, unless another stub names the very object that is in doubt, which shows that the test tells the two apart. */
export function passOverOrRefuse(scope: Scope, call: Call, stub: Stub, doubt: Doubt): void {
  const namesIt = (other: Stub): boolean =>
    other !== stub &&
    contentsOf(other.wanted ?? [], { withInstances: true, withMatchers: true }).includes(doubt.actual as object);
  if (stubsOf(scope, call.seam).some(namesIt)) return;
  const question = `${signature(nameOfCall(call), call.args)} matches the stub at ${describePlace(stub.place)}`;
  throw scope.fail(cannotTell(question, doubt));
}
