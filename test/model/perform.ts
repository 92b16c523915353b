import {
  atLeast,
  atMost,
  clearInvocations,
  fn,
  isolate,
  mock,
  reset,
  restoreAll,
  spy,
  times,
  verify,
  verifyAll,
  verifyNoMoreInteractions,
  when,
} from 'powerseam';
import type { Operation } from './operations.js';
import { Service, gatedFunction, makeClosures } from './subjects.js';

const modes = { times, atLeast, atMost };

class Answered extends Error {}

function makeTargets() {
  const [mockFunction, mocked, instance, closures] = [fn(), mock(Service), new Service(), makeClosures()];
  const member = (owner) => ({ naming: [owner, 'run'], whole: owner, call: (argument) => owner.run(argument) });
  const lone = (target) => ({ naming: [target], whole: target, call: target });
  return {
    mockFunction: lone(mockFunction),
    mockMethod: member(mocked),
    gatedFunction: lone(gatedFunction),
    instanceMethod: member(instance),
    swappedClosure: member(closures),
  };
}

function withAnswer(stubbing, answer) {
  if (answer.kind === 'real') return stubbing.thenCallRealMethod();
  return answer.kind === 'return' ? stubbing.thenReturn(answer.value) : stubbing.thenThrow(new Answered(answer.value));
}

function outcomeOf(action: () => unknown): string {
  try {
    return String(action() ?? 'ok');
  } catch (error) {
    if (error instanceof Answered) return `threw ${error.message}`;
    if (error.name === 'VerificationError') return error.name;
    if (error.name === 'UsageError') return error.code;
    throw error;
  }
}

/** What powerseam gives for each operation. */
export function perform(program: Operation[]): string[] {
  const outcomes: string[] = [];
  const handles = [];
  const targets = makeTargets();

  function apply(operation: Operation) {
    const { naming, whole, call } = 'target' in operation ? targets[operation.target] : {};
    switch (operation.kind) {
      case 'stub': {
        const stubbing = operation.wanted === 'any' ? when(...naming) : when(...naming).calledWith(operation.wanted);
        handles.push(operation.answers.reduce(withAnswer, stubbing));
        return;
      }
      case 'spy':
        handles.push(spy(...naming));
        return;
      case 'call':
        return `returned ${call(operation.argument)}`;
      case 'verify': {
        const check = verify(...naming, modes[operation.mode.kind](operation.mode.count));
        return operation.wanted === 'any' ? check.called() : check.calledWith(operation.wanted);
      }
      case 'verifyNoMoreInteractions':
        return verifyNoMoreInteractions(whole);
      case 'verifyAll':
        return verifyAll();
      case 'clearInvocations':
        return clearInvocations(whole);
      case 'reset':
        return reset(whole);
      case 'restore':
        return handles[operation.handle % handles.length]?.restore();
      case 'restoreAll':
        return restoreAll();
      case 'isolate':
        return inNewScope(operation.operations);
    }
  }

  function inNewScope(operations: Operation[]) {
    isolate(() => {
      for (const operation of operations) outcomes.push(`${operation.kind}: ${outcomeOf(() => apply(operation))}`);
    });
  }

  outcomes.push(`end: ${outcomeOf(() => inNewScope(program))}`);
  return outcomes;
}
