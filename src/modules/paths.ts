// Finds the value that a dotted name, as a module's source has it, stands for now.
import { isFunction, isObject, ownValue, tryRead } from '../reflection.js';
import { peek } from './getters.js';
import type { PreparedModule } from './registry.js';

/** Names leave `prototype` out. */
const step = (object: unknown, key: string): unknown =>
  isObject(object)
    ? (peek(object, key) ?? (isFunction(object) ? step(ownValue(object, 'prototype'), key) : undefined))
    : undefined;

export const valueAlong = (start: unknown, keys: readonly string[]): unknown => keys.reduce(step, start);

export function valueNamed(module: PreparedModule, name: string): unknown {
  const [root = '', ...keys] = name.replace(/^module\.(?=exports\b)/, '').split('.');
  const binding = module.binding(root);
  // tsc reads an exported variable from there.
  if (root === 'exports' && !binding) return valueAlong(module.exports, keys);
  return valueAlong(binding ? tryRead(binding.read) : (step(module.exports, root) ?? step(globalThis, root)), keys);
}
