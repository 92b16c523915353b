// Jest's structural equality, with the rules on which ours differs.
import { arrayBufferEquality, equals, iterableEquality, type Tester } from '@jest/expect-utils';
import { privateFieldsOf } from '../modules/privates.js';
import { isFunction, isNative, isObject, nameOf, ownValue, tryRead } from '../reflection.js';
import { isMatcher } from './matcher.js';
import { mockNames } from './mock-names.js';

/** Their state cannot be read, or not without using it up. */
const OPAQUE =
  /^\[object (Promise|Weak\w+|\w*Generator|[\w ]+Iterator|Blob|File|Request|Response|\w+Stream|AbortSignal|KeyObject|CryptoKey|Intl\.\w+)]$/;
const COLLECTION = /^\[object (Map|Set|Headers|URLSearchParams|FormData)]$/;
/** Their private fields are the platform's business. */
const BY_CONTENT = /^\[object (URL|Headers|URLSearchParams|FormData)]$/;

const hasThrowingGetter = (value: object): boolean =>
  Object.keys(value).some(
    (key) => Object.getOwnPropertyDescriptor(value, key)?.get && !tryRead(() => [Reflect.get(value, key)]),
  );

const tagOf = (value: object): string => Object.prototype.toString.call(value);

export function isRevoked(value: unknown): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}

/** A built-in class is the same class in every realm, and an object with no prototype is a plain one. */
function kindOf(value: object): unknown {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const type = prototype && ownValue(prototype, 'constructor');
  if (!prototype) return 'Object';
  return isFunction(type) && isNative(type) ? nameOf(type) : prototype;
}

export function isEqual(wanted: unknown, actual: unknown): boolean {
  if (!isObject(wanted)) return wanted === actual || Object.is(wanted, actual);
  if (isMatcher(wanted)) return wanted.asymmetricMatch(actual);
  if (wanted === actual) return true;
  if (!isObject(actual) || isRevoked(wanted) || isRevoked(actual)) return false;

  const comparing = new Map<object, object>();
  const rules: Tester = (left: unknown, right: unknown): boolean | undefined => {
    if (!isObject(left) || !isObject(right)) return left === right || Object.is(left, right);
    if (left === right) return true;
    if (mockNames.has(left) || mockNames.has(right) || isFunction(left) || kindOf(left) !== kindOf(right)) return false;
    if (comparing.get(left) === right) return true;
    const tag = tagOf(left);
    if (OPAQUE.test(tag)) return false;
    const [leftFields, rightFields] = [left, right].map((value) =>
      BY_CONTENT.test(tag) ? [] : privateFieldsOf(value),
    );
    if (!leftFields || !rightFields || (tag === '[object Object]' && hasThrowingGetter(right))) return false;

    comparing.set(left, right);
    try {
      if (leftFields.length > 0 && !equals(leftFields, rightFields, [rules])) return false;
      if (tag === '[object Error]') return equals(errorParts(left as Error), errorParts(right as Error), [rules]);
      if (COLLECTION.test(tag)) return iterableEquality(left, right, [rules]);
      return /ArrayBuffer|DataView/.test(tag) ? arrayBufferEquality(left, right) : undefined;
    } finally {
      comparing.delete(left);
    }
  };
  try {
    return equals(wanted, actual, [rules]);
  } catch (error) {
    // A revoked proxy deep in an argument equals nothing. Any other error is a matcher's own.
    if (/revoked/.test(String((error as Error | undefined)?.message))) return false;
    throw error;
  }
}

const errorParts = (error: Error): object => ({
  ...error,
  name: error.name,
  message: error.message,
  cause: error.cause,
  errors: (error as AggregateError).errors,
});
