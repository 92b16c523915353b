// With `--test-isolation=none`, node:test loads every file into one process before it runs any. It notes the file that
// it is about to load as `entryFile` on its root test, which is the only sign of one file ending and the next beginning.
import { executionAsyncResource } from 'node:async_hooks';
import { createRequire } from 'node:module';
import type * as NodeTest from 'node:test';
import { enterFile, openFile, type Scope } from '../../../src/for-adapters.js';

const scopes = new Map<unknown, Scope>();

export const fileScopes = (): Scope[] => [...scopes.values()];

export function enterTestFile(file: unknown): void {
  const scope = scopes.get(file);
  if (scope) enterFile(scope);
}

function follow(root: object): void {
  let entryFile: unknown;
  Object.defineProperty(root, 'entryFile', {
    configurable: true,
    get: () => entryFile,
    set(file: unknown) {
      entryFile = file;
      if (typeof file === 'string' && !scopes.has(file)) scopes.set(file, openFile());
    },
  });
}

export function followTestFiles(): void {
  const flags = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`;
  if (!/test-isolation[= ]none/.test(flags) || !process.execArgv.includes('--test')) return;
  const { before } = createRequire(__filename)('node:test') as typeof NodeTest;
  // The root test has started, so this runs at once.
  before(() => follow((executionAsyncResource() as { parentTest: object }).parentTest));
}
