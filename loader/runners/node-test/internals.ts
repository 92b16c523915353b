// What we use of node:test. Its public hooks will not do: registering one makes a plain script print an empty report,
// ours would run before the user's own `afterEach`, and context set in a hook does not reach the test. Its tracing
// channel leaves hooks out, and a subscriber to `start` changes the `this` of every test.
// https://github.com/nodejs/node/blob/v22.12.0/lib/internal/test_runner/test.js
import type { AsyncResource } from 'node:async_hooks';
import type { Release } from '../common/adapter.js';

export const NODE_TEST: Release = { name: 'node:test', version: `on Node ${process.version}` };

/** Every test, suite and hook is one of these, and runs its function through `runInAsyncScope`. */
export interface Test extends AsyncResource {
  signal: AbortSignal;
  parent: Test | null;
  entryFile?: string;
  hookType?: string;
  reportedType?: string;
  error?: { cause?: unknown } | null;
  skipped?: boolean;
  hooks: { after: Test[] };
  createHook(name: 'after', run: () => void, options: object): void;
  runHook(name: string, args: unknown): Promise<void>;
  diagnostic(message: string): void;
}
