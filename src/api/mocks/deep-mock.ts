// Deep mocks: every member and every call gives another mock, and equal calls give the same one.
import { mockNames } from '../../matching/mock-names.js';
import { getOrAdd, isObject, remove, type AnyFunction, type Key } from '../../reflection.js';
import { signature } from '../../report/calls.js';
import { setConstructionTarget } from '../../seams/construction.js';
import { targetsOfStandIns } from '../../seams/stand-ins.js';
import { currentScope } from '../../table/current.js';
import { lastCallOrder } from '../../table/dispatch.js';
import type { Answer, Target } from '../../table/model.js';
import { mockFunction, mockObjects, type Behaviour, type MemberOptions } from '../../targets/mock-objects.js';
import { memberName } from '../../targets/owners.js';
import { anyArgs } from '../matchers.js';
import { asWanted } from '../wanted.js';
import { withAnyMember, type AnyMember } from './any-member.js';
import {
  CALL,
  chainOfSteps,
  fits,
  holdsMatcher,
  knownResult,
  NEW,
  requireNoStubMissed,
  Route,
  stepsOfMocks,
  type Manner,
  type Step,
} from './deep-steps.js';
import { noteGiven } from './deep.js';

/** The receivers that stand for a use of `new`. Each inherits from the receiver that a plain call would have. */
const constructing = new WeakSet<object>();

const firstStep = (name: string, manner: Manner): Step => ({
  name,
  route: new Route(name),
  manner,
  results: [],
  nested: [],
});

function addMember(parent: Step, key: Key, route: Route, real?: MemberOptions['real']): AnyFunction {
  const member = functionOf({ ...firstStep(memberName(parent.name, key), parent.manner), route, parent }, real);
  parent.nested.push(member);
  return member;
}

function mockOf(step: Step, base: object, extras: Partial<AnyMember> = {}): object {
  const { name, nested, route } = step;
  const mock = withAnyMember(base, {
    name,
    nested,
    isShared: (key) => route.next.has(key),
    make(key, real) {
      const member = addMember(step, key, route.to(key, memberName(route.name, key)), real);
      return [member, targetsOfStandIns.get(member) as Target];
    },
    ...extras,
  });
  stepsOfMocks.set((step.mock = mock), step);
  return mock;
}

function functionOf(step: Step, real?: MemberOptions['real'], moreTraps?: ProxyHandler<object>): AnyFunction {
  const { name, route, manner } = step;
  const calleeOf = (receiver: unknown): Step | undefined =>
    route.callees.get(constructing.has(receiver as object) ? Object.getPrototypeOf(receiver) : receiver);
  const chain = chainOfSteps(step);
  const isShared = chain.some(({ args }) => args);
  const unstubbed: Answer = ({ receiver, args }) =>
    resultOf((isShared && calleeOf(receiver)) || step, constructing.has(receiver as object) ? NEW : CALL, args);
  const behaviour = { ...manner, unstubbed };
  const [call, { seam }] = (route.shared ??= mockFunction({ name: route.name, behaviour, real, whileQuiet: real }));
  if (isShared) seam.nameFor ??= (receiver) => calleeOf(receiver)?.name;

  const base = Object.defineProperty(function () {}, 'name', { value: name.slice(name.lastIndexOf('.') + 1) });
  // It may stand for a text or a number, which the code puts in a template.
  if (manner.givesFunctions) Object.defineProperty(base, Symbol.toPrimitive, { value: () => name });
  const traps: ProxyHandler<object> = {
    ...moreTraps,
    apply(_, self: unknown, args: unknown[]) {
      const order = lastCallOrder() + 1;
      const result = Reflect.apply(call, isShared ? owner : (self ?? owner), args);
      if (mockNames.has(result as object)) noteGiven(result as object, { order, from: mock, args });
      return result;
    },
    construct(_, args: unknown[], newTarget: AnyFunction) {
      const receiver = Object.create(owner) as object;
      constructing.add(receiver);
      const result = Reflect.apply(call, receiver, args);
      // A subclass keeps its own methods, and inherits mocks from `prototype`.
      if (newTarget !== mock) return Object.create(newTarget.prototype) as object;
      return isObject(result) ? result : resultOf(step, NEW, args);
    },
  };
  const mock = mockOf(step, base, { traps, makePrototype: () => prototypeOf(step) }) as AnyFunction;
  const owner = step.args ? mock : (step.parent?.mock ?? mock);
  route.callees.set(owner, step);

  const target: Target = { seam, name, owner };
  if (chain.some(({ isPattern }) => isPattern)) target.excludes = (receiver) => !fits(step, calleeOf(receiver));
  else if (isShared) target.within = owner;
  targetsOfStandIns.set(mock, target);
  setConstructionTarget(mock, {
    ...target,
    name: `new ${name}`,
    excludes: (receiver) => !constructing.has(receiver as object) || !!target.excludes?.(receiver),
  });
  return mock;
}

function callStep(callee: Step, how: Key, args: unknown[], isPattern: boolean): Step {
  const prefix = how === NEW ? 'new ' : '';
  const route = callee.route.to(how, signature(prefix + callee.route.name, undefined));
  // An ordered mock orders its own stubs, and not those of what it gives.
  const step = firstStep(signature(prefix + callee.name, args), { ...callee.manner, sequence: undefined });
  return { ...step, route, parent: callee, args, isPattern };
}

/** The chain `new Client(anyArgs())`, so that a stub on it reaches every instance. */
function prototypeOf(type: Step): object {
  const step = { ...callStep(type, NEW, [anyArgs()], true), name: `${type.name}.prototype` };
  const base = Object.defineProperty({}, 'constructor', { value: type.mock, writable: true, configurable: true });
  const prototype = mockOf(step, base);
  type.nested.push(prototype);
  return prototype;
}

function resultOf(callee: Step, how: Key, args: unknown[]): object {
  callee.manner.guard?.();
  requireNoStubMissed(callee);
  const order = lastCallOrder();
  const isPattern = holdsMatcher(args);
  const route = callee.route.next.get(how);
  const known = route && knownResult(callee, route, args, isPattern);
  const mock = known?.mock ?? addResult(callStep(callee, how, isPattern ? asWanted(args) : args, isPattern), how);
  noteGiven(mock, { order, from: callee.mock, args });
  return mock;
}

function addResult(step: Step, how: Key): object {
  const { results, nested, mock: callee } = step.parent as Step;
  const base = (): object => (how === NEW ? (Object.create((callee as AnyFunction).prototype) as object) : {});
  const mock = how === CALL && step.manner.givesFunctions ? functionOf(step) : mockOf(step, base());
  results.push(step);
  nested.push(mock);
  if (step.isPattern) currentScope().own(() => (remove(results, step), remove(nested, mock)));
  return mock;
}

export function deepObject(
  base: object,
  { name, nested, isMocked }: Pick<AnyMember, 'name' | 'nested' | 'isMocked'>,
  behaviour: Behaviour,
): object {
  return mockOf({ ...firstStep(name, behaviour), nested }, base, { isMocked });
}

/** For a module that is never loaded, in which anything could be a function, a class or an object. */
export function deepModule(name: string, guard: () => void): AnyFunction {
  // esbuild's interop copies a module's own keys onto an heir of its prototype, so any name must be found there too.
  const parent = new Proxy(Object.create(Function.prototype) as object, { get: (_, key) => Reflect.get(mock, key) });
  const mock: AnyFunction = functionOf(firstStep(name, { givesFunctions: true, guard }), undefined, {
    getPrototypeOf: () => parent,
  });
  return mock;
}

/** A name that code imports is an export, even if it is one that any function has or that printers look for. */
export function deepExport(module: AnyFunction, key: string): unknown {
  const step = stepsOfMocks.get(module) as Step;
  const member: unknown = key in Function.prototype ? undefined : Reflect.get(module, key);
  return member ?? addMember(step, key, new Route(memberName(step.name, key)));
}

/** For the declared functions of a class or a module. */
export function deepAnswer(behaviour: Behaviour): Answer {
  const callees = new Map<string, Step>();
  return ({ name, args, receiver }) => {
    const nested = mockObjects.get(receiver as object)?.nested ?? [];
    return resultOf(
      getOrAdd(callees, name, () => ({ ...firstStep(name, behaviour), nested })),
      CALL,
      args,
    );
  };
}
