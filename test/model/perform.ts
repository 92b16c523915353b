import { AsyncResource } from 'node:async_hooks';
import {
  anyNumber,
  atLeast,
  atMost,
  clearInvocations,
  fn,
  isolate,
  mock,
  only,
  reset,
  restoreAll,
  spy,
  times,
  verify,
  verifyAll,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from 'powerseam';
import type { Operation } from './operations.js';
import { Service, gatedFunction, makeClosures } from './subjects.js';

const modes = { times, atLeast, atMost, only };

class Answered extends Error {}

/** Runs an action in the async context that was current when this was made. */
export type Context = (action: () => unknown) => unknown;

export const currentContext = (): Context => AsyncResource.bind((action) => action());

function makeTargets() {
  const [mockFunction, mocked, instance, closures] = [fn(), mock(Service), new Service(), makeClosures()];
  const db = mock({}, { unstubbed: 'deep' });
  const named = (naming, whole, call) => ({
    when: () => when(...naming),
    spy: () => spy(...naming),
    verify: (mode) => verify(...naming, mode),
    whole,
    call,
  });
  const member = (owner, key = 'run') => named([owner, key], owner, (argument) => owner[key](argument));
  const lone = (target) => named([target], target, target);
  const chain = (table) => ({
    when: () => when(db.table(table()).run),
    verify: (mode) => verify(db.table(table()).run, mode),
    whole: db,
    call: (argument) => db.table(table()).run(argument),
  });
  return {
    mockFunction: lone(mockFunction),
    mockMethod: member(mocked),
    gatedFunction: lone(gatedFunction),
    instanceMethod: member(instance),
    siblingMethod: member(instance, 'stop'),
    swappedClosure: member(closures),
    firstChain: chain(() => 0),
    secondChain: chain(() => 1),
    anyChain: chain(anyNumber),
    chainStart: member(db, 'table'),
  };
}

const shown = (result: unknown) => (typeof result === 'object' ? 'a mock' : result);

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
export function perform(program: Operation[], endedTest: Context): string[] {
  const outcomes: string[] = [];
  const handles = [];
  const targets = makeTargets();
  let endedIsolate: Context = (action) => action();

  function apply(operation: Operation) {
    const target = 'target' in operation ? targets[operation.target] : {};
    const { whole } = target;
    switch (operation.kind) {
      case 'stub': {
        const stubbing = operation.wanted === 'any' ? target.when() : target.when().calledWith(operation.wanted);
        handles.push(operation.answers.reduce(withAnswer, stubbing));
        return;
      }
      case 'spy':
        handles.push(target.spy());
        return;
      case 'call':
        return `returned ${shown(target.call(operation.argument))}`;
      case 'verify': {
        const check = target.verify(modes[operation.mode.kind](operation.mode.count));
        return operation.wanted === 'any' ? check.called() : check.calledWith(operation.wanted);
      }
      case 'verifyNoInteractions':
        return verifyNoInteractions(whole);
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
      case 'leftover':
        return (operation.of === 'test' ? endedTest : endedIsolate)(() => apply(operation.operation));
      case 'isolate':
        return inNewScope(operation.operations);
    }
  }

  function inNewScope(operations: Operation[]) {
    isolate(() => {
      for (const operation of operations) outcomes.push(`${operation.kind}: ${outcomeOf(() => apply(operation))}`);
      endedIsolate = currentContext();
    });
  }

  outcomes.push(`end: ${outcomeOf(() => inNewScope(program))}`);
  return outcomes;
}
