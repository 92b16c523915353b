// Shows recorded calls in the form that Jest's and Vitest's `expect` read from their own mocks.
import { callerFrames } from '../report/frames.js';
import { currentScope } from './current.js';
import type { Target, Undo } from './model.js';
import { settlementOf } from './promises.js';
import { callsOf } from './watches.js';

const shown = new WeakMap<object, { target: Target; users: number }>();

function mockState(target: Target): object {
  const calls = callsOf(currentScope(), target);
  const isConstruction = target.name.startsWith('new ');
  return {
    calls: calls.map((call) => call.args),
    contexts: calls.map((call) => call.receiver),
    instances: calls.map((call) => (isConstruction ? call.value : call.receiver)),
    invocationCallOrder: calls.map((call) => call.order),
    results: calls.map(({ outcome, value }) => ({ type: outcome, value })),
    get settledResults() {
      return calls.map(settlementOf);
    },
    lastCall: calls.at(-1)?.args,
  };
}

export const VIEW_KEYS: readonly unknown[] = ['_isMockFunction', 'mock', 'getMockName'];

const MOCKING_LIBRARY = /[\\/](jest-mock|jest-runtime|tinyspy|@vitest[\\/_](spy|mocker))[\\/.]/;

/** `expect` must take a recorded function for a mock. The runner's own mocking must not, or it would leave it alone. */
function isAskedByMocking(): boolean {
  const asker = callerFrames(viewProperty, 6).find(({ side, name }) => side !== 'own' && !/isMockFunction/.test(name));
  return !!asker && asker.side !== 'user' && (MOCKING_LIBRARY.test(asker.file) || /^(spyOn|fn)\d*$/.test(asker.name));
}

export function viewProperty(target: Target, key: unknown): unknown {
  if (key === 'mock') return mockState(target);
  return key === 'getMockName' ? () => target.name : !isAskedByMocking();
}

const descriptors = VIEW_KEYS.map((key): [string, PropertyDescriptor] => [
  key as string,
  {
    configurable: true,
    get(this: object) {
      // A subclass inherits these from its parent, but is not itself recorded.
      const target = shown.get(this)?.target;
      return target && viewProperty(target, key);
    },
    // The runner's own spy copies these from the function that it covers, and then sets its own.
    set(this: object, value: unknown) {
      Object.defineProperty(this, key as string, { value, writable: true, configurable: true, enumerable: true });
    },
  },
]);

/** Adds the properties to a function, unless it is frozen or has its own. */
export function showToRunner(fn: object, target: Target): Undo | undefined {
  let view = shown.get(fn);
  if (!view) {
    if (!Object.isExtensible(fn) || Object.hasOwn(fn, 'mock') || Object.hasOwn(fn, '_isMockFunction')) return undefined;
    shown.set(fn, (view = { target, users: 0 }));
    for (const [key, descriptor] of descriptors) Object.defineProperty(fn, key, descriptor);
  }
  const own = view;
  own.users++;
  return () => {
    if (--own.users > 0) return;
    shown.delete(fn);
    // Newest first, which lets the engine give the function its old shape back.
    for (let index = descriptors.length - 1; index >= 0; index--)
      Reflect.deleteProperty(fn, VIEW_KEYS[index] as string);
  };
}
