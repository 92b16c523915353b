// Decides which scope the running code belongs to.
import { host } from '../host.js';
import { usageError } from '../report/raise.js';
import { checkOutsideTests } from '../report/runners.js';
import type { Seam } from './model.js';
import { Scope } from './scope.js';

export const rootScope = new Scope('root', undefined);

/** The scope of the file whose code or tests are running. */
let outerScope = rootScope;
/** The innermost running scopes, one of which takes the code that carries no context. Several mean concurrent tests. */
const running = new Set<Scope>();
/** Stands in for async context, where there is none, while a callback runs synchronously. */
let entered: Scope | undefined;

export const fileScope = (): Scope => outerScope;

export function setFileScope(scope: Scope): void {
  outerScope = scope;
}

const started = new Set<Scope>();

export function startRunning(scope: Scope): void {
  started.add(scope);
  running.add(scope);
  if (scope.parent) running.delete(scope.parent);
}

export function stopRunning(scope: Scope): void {
  started.delete(scope);
  running.delete(scope);
  const { parent } = scope;
  if (parent && started.has(parent) && ![...running].some((other) => other.isWithin(parent))) running.add(parent);
}

export function runInScope<Result>(scope: Scope, callback: () => Result): Result {
  const context = host()?.context;
  if (context) return context.run(scope, callback);
  const outer = entered;
  entered = scope;
  try {
    return callback();
  } finally {
    entered = outer;
  }
}

const startedBy = (): Scope | undefined => entered ?? (host()?.context?.getStore() as Scope | undefined);

/** The test or `isolate` that the running code was started by, if that has not ended. */
function carriedScope(): Scope | undefined {
  let scope = startedBy();
  while (scope?.ended) scope = scope.parent;
  return scope?.kind === 'test' || scope?.kind === 'isolate' ? scope : undefined;
}

const REMEDY = 'Run the tests one at a time, or wrap the set-up and the calls of each in isolate(() => …).';

/** The stubs whose answers are running, innermost last. */
export const answering: { seam: Seam; args: unknown[] }[] = [];

/** Work may outlive its test, and whatever it set up then would be the next test's. An answer acts for its stub. */
export function refuseLeftoverWork(): void {
  const carried = startedBy();
  const test = carried?.ended && answering.length === 0 && carried.lineage.find(({ kind }) => kind === 'test');
  if (!test || !test.ended) return;
  throw usageError(
    'CONFLICT',
    `This code belongs to a test that has already ${test.hasFailed ? 'failed or timed out' : 'ended'}, so it can set up nothing more. ` +
      'Await that work in its test, or do the set-up in the body of the test that needs it.',
  );
}

/** The scope that a call of our API acts on. */
export function currentScope(): Scope {
  const carried = carriedScope();
  if (!carried && (host()?.context?.getStore() as Scope | undefined)?.hasFailed) refuseLeftoverWork();
  if (!carried && running.size === 0) checkOutsideTests();
  if (carried || running.size === 0) return carried ?? outerScope;
  const scopes = [...running];
  const [first] = scopes as [Scope];
  if (scopes.length === 1 && !(first.concurrent && (first.hasContext || !host()?.context))) return first;
  // These tests would have carried their scope, so this is a `beforeAll` that runs beside them.
  if (scopes.every((scope) => scope.hasContext)) return outerScope;
  const limit = host()?.context ? '' : ' With no async context, the callback must be synchronous.';
  throw usageError(
    'CONFLICT',
    `This test is concurrent, and this host cannot tell which of the running tests a call belongs to. ${REMEDY}${limit}`,
  );
}

/** `isolate` is the remedy for tests that cannot be told apart, so among those it starts from what they share. */
export function scopeAroundIsolate(): Scope {
  // It needs no runner to end it.
  if (!carriedScope() && running.size === 0) return outerScope;
  const isInDoubt = !carriedScope() && running.size > (host()?.context ? 1 : 0);
  return isInDoubt ? sharedScope([...running]) : currentScope();
}

const sharedScope = (scopes: Scope[]): Scope =>
  scopes[0]?.lineage.find((outer) => scopes.every((scope) => scope.isWithin(outer))) ?? rootScope;

/** The scope whose stubs answer a call. */
export function scopeOfCall(seam: Seam): Scope {
  const carried = carriedScope();
  if (!carried) return running.size === 0 ? outerScope : scopeOfStrayCall(seam, [...running]);
  if (running.has(carried)) return carried;
  // What a test has started, such as a server, works for its subtests while it waits for them.
  const subtests = [...running].filter(({ lineage }) =>
    lineage.some((inner) => inner.kind === 'test' && inner.parent?.isWithin(carried)),
  );
  return subtests.length === 0 ? carried : scopeOfStrayCall(seam, subtests);
}

/** The test that started the running code, if that is not the one that it now works for. It sees the call too. */
export function lenderTo(scope: Scope): Scope | undefined {
  const carried = scope.parent?.kind === 'test' || scope.parent?.kind === 'isolate' ? carriedScope() : undefined;
  return carried === scope ? undefined : carried;
}

function scopeOfStrayCall(seam: Seam, scopes: Scope[]): Scope {
  if (scopes.length === 1) return scopes[0] as Scope;
  const shared = sharedScope(scopes);
  const involved = scopes.filter((scope) =>
    scope.lineage.some((own) => !shared.isWithin(own) && own.watches.has(seam)),
  );
  if (involved.length === 0) return shared;
  const error = usageError(
    'CONFLICT',
    `${seam.name} was called by code that belongs to none of the ${scopes.length} scopes now running, such as a ` +
      `server started in beforeAll, so there is no telling whose stub should answer. ${REMEDY}`,
  );
  for (const scope of involved) scope.fail(error);
  throw error;
}
