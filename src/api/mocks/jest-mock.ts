// The one use of `jest-mock`. The build makes this file a bundle of its own, which is loaded on first use.
import { ModuleMocker } from 'jest-mock';
import type { AnyFunction } from '../../reflection.js';

export interface JestMock {
  (...args: unknown[]): unknown;
  mockName(name: string): unknown;
  mockRestore(): void;
}

let mocker: ModuleMocker | undefined;

/** A mocker keeps each of its spies until all are restored, and a plain mock function no longer than its user does. */
export const spyOnFunction = (real: AnyFunction): JestMock =>
  (mocker ??= new ModuleMocker(globalThis)).fn(real) as JestMock;
