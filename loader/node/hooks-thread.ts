// What `module.register` loads, on the versions of Node that run hooks in a thread of their own.
import { createHooks, type Hook } from './hooks.js';
import { Preparer, type LoaderOptions } from './preparer.js';

let hooks: ReturnType<typeof createHooks>;

export function initialize(options: LoaderOptions): void {
  hooks = createHooks(new Preparer(options));
}

export const resolve: Hook = async (...args) => hooks.resolve(...args);
export const load: Hook = async (...args) => hooks.load(...args);
