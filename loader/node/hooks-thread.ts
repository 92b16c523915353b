// What `module.register` loads, on the versions of Node that run hooks in a thread of their own.
import type { Hook, Hooks } from './hook-parts.js';
import { createHooks } from './hooks.js';
import { withMocks } from './mocks/hooks.js';
import { MockedImports } from './mocks/imports.js';
import { toolingOf } from './mocks/tooling.js';
import { Preparer, type LoaderOptions } from './preparer.js';

let hooks: Hooks;

export function initialize(options: LoaderOptions): void {
  hooks = withMocks(createHooks(new Preparer(options)), new MockedImports(toolingOf(options.program)));
}

export const resolve: Hook = async (...args) => hooks.resolve(...args);
export const load: Hook = async (...args) => hooks.load(...args);
