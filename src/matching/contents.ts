// Looks through a value for the mocks or the matchers in it. No getter runs.
import { forEachOfMap, forEachOfSet } from '../built-ins.js';
import { isObject, isPlainObject, ownValue, tryRead } from '../reflection.js';
import { isMatcher, isOurMatcher } from './matcher.js';
import { mockNames } from './mock-names.js';

function itemsOf(value: object, withInstances: boolean): unknown[] {
  const items: unknown[] = [];
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Map]') forEachOfMap.call(value, (item, key) => items.push(key, item));
  else if (tag === '[object Set]') forEachOfSet.call(value, (item) => items.push(item));
  else if (Array.isArray(value) || isPlainObject(value) || (withInstances && tag === '[object Object]'))
    for (const key of Object.keys(value)) items.push(ownValue(value, key));
  return items;
}

/** The objects and functions among some values, and at any depth of the arrays, objects, maps and sets among those. */
export function contentsOf(values: readonly unknown[], { withInstances = false, withMatchers = false } = {}): object[] {
  const found = new Set(values.filter(isObject));
  for (const value of found) {
    if (withMatchers && isOurMatcher(value)) for (const part of value.given.filter(isObject)) found.add(part);
    if (typeof value === 'function' || mockNames.has(value) || isMatcher(value)) continue;
    const items = tryRead(() => itemsOf(value, withInstances)) as unknown[] | undefined;
    for (const item of items ?? []) if (isObject(item)) found.add(item);
  }
  return [...found];
}
