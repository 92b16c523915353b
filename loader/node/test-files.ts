// With `--test-isolation=none`, node:test loads every file into one process before it runs any. It notes the file that
// it is about to load as `entryFile` on its root test, which is the only sign of one file ending and the next beginning.
import { AsyncResource } from 'node:async_hooks';
import { enterFile, openFile, type Scope } from '../../src/hosting.js';

const scopes = new Map<unknown, Scope>();

export const fileScopes = (): Scope[] => [...scopes.values()];

export function enterTestFile(file: unknown): void {
  const scope = scopes.get(file);
  if (scope) enterFile(scope);
}

export function followTestFiles(): void {
  if (!/test-isolation[= ]none/.test(`${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`)) return;
  const entryFiles = new WeakMap<object, unknown>();
  Object.defineProperty(AsyncResource.prototype, 'entryFile', {
    configurable: true,
    get(this: object) {
      return entryFiles.get(this);
    },
    set(this: object, file: unknown) {
      entryFiles.set(this, file);
      if (typeof file === 'string' && !scopes.has(file)) scopes.set(file, openFile());
    },
  });
}
