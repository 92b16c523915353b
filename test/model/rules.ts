import { DEEP, MOCKS, OWNERS, type Answer, type Mode, type Operation, type Target, type Wanted } from './operations.js';

interface Spy {
  target: Target;
}

interface Stub extends Spy {
  wanted: Wanted;
  answers: Answer[];
  uses: number;
}

interface Scope {
  setUps: (Spy | Stub)[];
  calls: { target: Target; argument: number; verified: boolean }[];
  /** What `reset` forgot here. A stub of an outer scope is back when this one ends. */
  forgotten: Stub[];
  hasRefusedCall: boolean;
}

const isStub = (setUp: Spy | Stub): setUp is Stub => 'answers' in setUp;
const isDeep = (target: Target) => DEEP.some((name) => name === target);
const isMock = (target: Target) => isDeep(target) || MOCKS.some((name) => name === target);
const CHAINS: Target[] = ['firstChain', 'secondChain'];
const standsFor = (named: Target, called: Target) =>
  named === called || (named === 'anyChain' && CHAINS.includes(called));
const besides = (target: Target) => OWNERS.find((targets) => targets.includes(target)) ?? [];
const fits = (wanted: Wanted, argument: number) => wanted === 'any' || wanted === argument;
const verdict = (holds: boolean) => (holds ? 'ok' : 'VerificationError');

function forgetCalls(scope: Scope, target: Target) {
  scope.calls = scope.calls.filter((call) => call.target !== target);
}

function allows({ kind, count }: Mode, actual: number): boolean {
  return { times: actual === count, atLeast: actual >= count, atMost: actual <= count, only: actual === 1 }[kind];
}

/** What the documented rules say each operation gives. It shares no code with powerseam. */
export function predict(program: Operation[]): string[] {
  const outcomes: string[] = [];
  const scopes: Scope[] = [];
  const handles: (Spy | Stub)[] = [];
  /** The latest isolate to end, and those that were around it. */
  let ended: Scope[] | undefined;

  const setUpsOf = (target: Target, seen = scopes) =>
    seen.flatMap(({ setUps }) => setUps).filter((it) => standsFor(it.target, target));
  const isRecorded = (target: Target, seen = scopes) => isMock(target) || setUpsOf(target, seen).length > 0;
  const isRemembered = (stub: Stub) => !scopes.some(({ forgotten }) => forgotten.includes(stub));
  const stubsOf = (target: Target) => setUpsOf(target).filter(isStub).filter(isRemembered);

  function undo(setUp: Spy | Stub | undefined): string {
    const depth = scopes.findIndex(({ setUps }) => setUps.some((it) => it === setUp));
    if (!setUp || depth < 0) return 'ok';
    const owner = scopes[depth];
    owner.setUps = owner.setUps.filter((it) => it !== setUp);
    // A scope that stops recording a target forgets its calls.
    if (!isRecorded(setUp.target, scopes.slice(0, depth + 1))) forgetCalls(owner, setUp.target);
    return 'ok';
  }

  function call(scope: Scope, target: Target, argument: number): string {
    const real = `returned real ${argument}`;
    if (!isRecorded(target)) return real;
    if (CHAINS.includes(target)) call(scope, 'chainStart', CHAINS.indexOf(target));
    scope.calls.push({ target, argument, verified: false });

    const stub = stubsOf(target).findLast(({ wanted }) => fits(wanted, argument));
    if (stub) {
      const answer = stub.answers[Math.min(stub.uses++, stub.answers.length - 1)];
      if (answer.kind === 'real') return real;
      return answer.kind === 'return' ? `returned ${answer.value}` : `threw ${answer.value}`;
    }
    if (isMock(target)) return isDeep(target) ? 'returned a mock' : 'returned undefined';
    const isSpy = !setUpsOf(target).every(isStub);
    if (isSpy || stubsOf(target).length === 0) return real;
    scope.hasRefusedCall = true;
    return 'VerificationError';
  }

  const callsToOwner = (scope: Scope, target: Target) =>
    scope.calls.filter((it) => besides(target).includes(it.target));
  const isWhollyRecorded = (target: Target) => besides(target).every((it) => isRecorded(it));

  /** A call that was seen fails the check. Where none was, it passes only if none could have gone unseen. */
  function noCallAmong(calls: Scope['calls'], target: Target): string {
    if (calls.some((it) => isRecorded(it.target))) return 'VerificationError';
    return isWhollyRecorded(target) ? 'ok' : 'NOT_RECORDED';
  }

  /** It goes on in the nearest scope around its own that has not ended. */
  function afterIsolate(operation: Operation): string {
    const unseen = scopes.splice(ended ? ended.filter((scope) => scopes.includes(scope)).length : scopes.length);
    const outcome = apply(scopes.at(-1) as Scope, operation);
    scopes.push(...unseen);
    return outcome;
  }

  function apply(scope: Scope, operation: Operation): string {
    switch (operation.kind) {
      case 'stub':
      case 'spy': {
        const setUp = operation.kind === 'stub' ? { ...operation, uses: 0 } : { target: operation.target };
        if (!isRecorded(operation.target)) forgetCalls(scope, operation.target);
        scope.setUps.push(setUp);
        handles.push(setUp);
        return 'ok';
      }
      case 'call':
        return call(scope, operation.target, operation.argument);
      case 'verify': {
        if (!isRecorded(operation.target)) return 'NOT_RECORDED';
        const isOnly = operation.mode.kind === 'only';
        if (isOnly && !isWhollyRecorded(operation.target)) return 'NOT_RECORDED';
        const matching = scope.calls.filter(
          (it) => standsFor(operation.target, it.target) && fits(operation.wanted, it.argument),
        );
        const holds =
          allows(operation.mode, matching.length) && (!isOnly || callsToOwner(scope, operation.target).length === 1);
        if (holds) for (const match of matching) match.verified = true;
        return verdict(holds);
      }
      case 'verifyNoInteractions':
        return noCallAmong(callsToOwner(scope, operation.target), operation.target);
      case 'verifyNoMoreInteractions':
        return noCallAmong(
          callsToOwner(scope, operation.target).filter((it) => !it.verified),
          operation.target,
        );
      case 'verifyAll':
        return verdict(
          scope.setUps
            .filter(isStub)
            .filter(isRemembered)
            .every(({ uses }) => uses > 0),
        );
      case 'clearInvocations':
      case 'reset':
        for (const target of besides(operation.target).filter((it) => isRecorded(it))) {
          forgetCalls(scope, target);
          if (operation.kind === 'reset') scope.forgotten.push(...stubsOf(target));
        }
        return 'ok';
      case 'restore':
        return undo(handles[operation.handle % handles.length]);
      case 'restoreAll':
        Object.assign(scope, { setUps: [], calls: [], forgotten: [] });
        return 'ok';
      case 'leftover':
        if (operation.of === 'isolate') return afterIsolate(operation.operation);
        // Its calls are like any that carry no scope, but it may set up and forget nothing in the test that is running.
        return /^(call|verify)/.test(operation.operation.kind) ? apply(scope, operation.operation) : 'CONFLICT';
      case 'isolate':
        return inNewScope(operation.operations);
    }
  }

  function inNewScope(operations: Operation[]): string {
    const scope: Scope = { setUps: [], calls: [], forgotten: [], hasRefusedCall: false };
    scopes.push(scope);
    for (const operation of operations) outcomes.push(`${operation.kind}: ${apply(scope, operation)}`);
    ended = [...scopes];
    scopes.pop();
    return verdict(!scope.hasRefusedCall);
  }

  outcomes.push(`end: ${inNewScope(program)}`);
  return outcomes;
}
