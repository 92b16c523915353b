// Shows recorded calls in the form that Jest's and Vitest's `expect` read from their own mocks.
import { currentScope } from './current.js';
import type { Call, Target } from './model.js';
import { callsOf } from './watches.js';

const targets = new WeakMap<object, Target>();

function settledResult({ outcome, value, settled }: Call): object {
  return settled ?? { type: { incomplete: 'incomplete', return: 'fulfilled', throw: 'rejected' }[outcome], value };
}

function mockState(target: Target): object {
  const calls = callsOf(currentScope(), target);
  const isConstruction = target.name.startsWith('new ');
  return {
    calls: calls.map((call) => call.args),
    contexts: calls.map((call) => call.receiver),
    instances: calls.map((call) => (isConstruction ? call.value : call.receiver)),
    invocationCallOrder: calls.map((call) => call.order),
    results: calls.map(({ outcome, value }) => ({ type: outcome, value })),
    settledResults: calls.map(settledResult),
    lastCall: calls.at(-1)?.args,
  };
}

export const VIEW_KEYS: readonly unknown[] = ['_isMockFunction', 'mock', 'getMockName'];

export function viewProperty(target: Target, key: unknown): unknown {
  if (key === 'mock') return mockState(target);
  return key === 'getMockName' ? () => target.name : true;
}

const descriptors = VIEW_KEYS.map((key): [string, PropertyDescriptor] => [
  key as string,
  {
    configurable: true,
    get(this: object) {
      // A subclass inherits these from its parent, but is not itself recorded.
      const target = targets.get(this);
      return target && viewProperty(target, key);
    },
  },
]);

/** Adds the properties to a function, unless it is frozen or has its own. */
export function showToRunner(fn: object, target: Target): void {
  if (!Object.isExtensible(fn) || Object.hasOwn(fn, 'mock') || Object.hasOwn(fn, '_isMockFunction')) return;
  targets.set(fn, target);
  for (const [key, descriptor] of descriptors) Object.defineProperty(fn, key, descriptor);
}

export function hideFromRunner(fn: object, target: Target): void {
  if (targets.get(fn) !== target) return;
  targets.delete(fn);
  // Newest first, which lets the engine give the function its old shape back.
  for (let index = descriptors.length - 1; index >= 0; index--) Reflect.deleteProperty(fn, VIEW_KEYS[index] as string);
}
