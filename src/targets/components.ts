// A component need not be a function. React's `memo` and `forwardRef` give objects, and Vue's are objects too.
import { isFunction, isObject, ownValue, tryRead, type AnyFunction } from '../reflection.js';

const KEYS = new Map<unknown, string>([
  [Symbol.for('react.memo'), 'type'],
  [Symbol.for('react.forward_ref'), 'render'],
]);

/** Where a React component that is an object keeps its function. */
export function renderSlotOf(value: unknown): { holder: object; key: string; fn: AnyFunction } | undefined {
  const key = isObject(value) && !isFunction(value) ? KEYS.get(tryRead(() => ownValue(value, '$$typeof'))) : undefined;
  if (key === undefined) return undefined;
  const inner = ownValue(value as object, key);
  return isFunction(inner) ? { holder: value as object, key, fn: inner } : renderSlotOf(inner);
}

/** React constructs it, though a compiler may have made a plain function of it. */
export const isReactClass = (fn: AnyFunction): boolean =>
  isObject(ownValue(fn, 'prototype')) && !!tryRead(() => 'isReactComponent' in fn.prototype);

/** The component, and those inside it. Wrappers such as `connect` and `withRouter` agree on where they keep one. */
export function layersOf(component: object): object[] {
  const layers = new Set([component]);
  for (const layer of layers) {
    const inner = tryRead(() => ownValue(layer, 'WrappedComponent'));
    if (isObject(inner)) layers.add(inner);
  }
  return [...layers];
}

/** A function of a Vue component's own module. Vite may have wrapped its `setup` in another. */
export const vueFunctionOf = (value: object): AnyFunction | undefined =>
  isFunction(value) ? undefined : ['setup', 'render', 'ssrRender'].map((key) => ownValue(value, key)).find(isFunction);
