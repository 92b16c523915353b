// Jest's dialect: a real `jest-mock` function that answers from behind the gate. Our own table goes on keeping the calls.
import { isEsClass, isFunction, isObject, type AnyFunction } from '../../reflection.js';
import { capturePlace } from '../../report/places.js';
import { invalid } from '../../report/usage.js';
import { constructionTarget } from '../../seams/construction.js';
import { targetsOfStandIns } from '../../seams/stand-ins.js';
import { peek } from '../../modules/getters.js';
import { currentScope } from '../../table/current.js';
import type { Answer, Invocation, Target } from '../../table/model.js';
import type { Scope } from '../../table/scope.js';
import { addStub, covers, stubsOf } from '../../table/watches.js';
import { asAnyTarget } from '../arguments.js';
import { DISPOSE_KEYS } from '../handle.js';
import { forgetChainLeadingTo } from './deep.js';
import { spyOnFunction, type JestMock } from './jest-mock.js';

/** By the answer of the stub that each stands behind. */
const spies = new WeakMap<Answer, JestMock>();

/** As in Jest, spying again gives the same spy. One of an outer scope would keep what this test tells it. */
function spyInPlace(scope: Scope, target: Target): JestMock | undefined {
  const newest = stubsOf(scope, target.seam).at(-1);
  const isSame = !!newest && covers(newest.target, target) && covers(target, newest.target);
  return isSame && scope.stubs.get(target.seam)?.includes(newest) ? spies.get(newest.answers[0] as Answer) : undefined;
}

export function spyOn(subject: unknown, key?: unknown, accessType?: unknown): JestMock {
  if (accessType !== undefined && accessType !== 'get' && accessType !== 'set')
    throw invalid(`spyOn takes 'get' or 'set' after the key, or nothing.`);
  const held = key !== undefined && isObject(subject) && !accessType ? peek(subject, key as string) : subject;
  const isNew = isFunction(held) && (key === undefined || held !== subject) && isEsClass(held);
  const target = isNew ? constructionTarget(held) : asAnyTarget('spyOn', subject, key);
  forgetChainLeadingTo(target.owner);
  const scope = currentScope();
  const known = accessType ? undefined : spyInPlace(scope, target);
  if (known) return known;

  const running: Invocation[] = [];
  let isCalledItself = false;
  const spy = spyOnFunction(function (this: unknown, ...args) {
    const call = running.at(-1);
    // A mock has no real code.
    if (target.seam.permanent) return undefined;
    if (call) return call.callRealMethod(...args);
    if (!isFunction(held) || isNew || (key !== undefined && held === subject))
      throw invalid(
        `The spy on ${target.name} was called itself, and has no real call to make. Call what it spies on.`,
      );
    isCalledItself = true;
    try {
      return Reflect.apply(held, this ?? (key === undefined ? undefined : subject), args);
    } finally {
      isCalledItself = false;
    }
  } as AnyFunction);
  spy.mockName(target.name);

  const answer: Answer = (call) => {
    const isOtherSide = !!accessType && call.args.length !== (accessType === 'set' ? 1 : 0);
    const isReal = isOtherSide || isCalledItself;
    isCalledItself = false;
    if (isReal) return call.callRealMethod();
    running.push(call);
    try {
      return Reflect.apply(spy, call.receiver, call.args);
    } finally {
      running.pop();
    }
  };
  const place = capturePlace(spyOn, 1);
  const undo = addStub(scope, {
    target,
    wanted: undefined,
    answers: [answer],
    describeAnswers: () => 'asks its spy',
    uses: 0,
    place,
    optional: true,
  });
  spies.set(answer, spy);
  targetsOfStandIns.set(spy, target);

  const { mockRestore } = spy;
  spy.mockRestore = () => {
    undo();
    mockRestore.call(spy);
  };
  for (const dispose of DISPOSE_KEYS) Reflect.set(spy, dispose, spy.mockRestore);
  return spy;
}
