// One attempt at one test, from its first `beforeEach` to its last `afterEach`.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { endScope, fileScope, host, openTest, type Scope } from '../../../src/for-adapters.js';

export const context = (): AsyncLocalStorage<Scope> => host()?.context as AsyncLocalStorage<Scope>;

/** The test that started the running code, if it has not ended. */
export const enclosingTest = (): Scope | undefined =>
  context()
    .getStore()
    ?.lineage.find(({ ended, kind }) => !ended && (kind === 'test' || kind === 'isolate'));

/** Runners wrap what was thrown, or keep only its text. */
function mentions(report: unknown, failure: Error): boolean {
  const { message = report, cause } = Object(report) as Partial<Error>;
  return cause === failure || (typeof message === 'string' && message.includes(failure.message));
}

export class Attempt {
  readonly scope: Scope;
  /** What it has failed with so far. A test that has skipped itself has `undefined` here. */
  readonly errors: unknown[] = [];

  constructor(parent = enclosingTest()) {
    this.scope = openTest({ parent, hasContext: true });
  }

  /** `fn`, run in the scope. It is made of bound built-ins, so that the test's stack has no frame of ours. */
  carrying<Fn extends (...args: never[]) => unknown>(fn: Fn): Fn {
    return (context().run as (...args: unknown[]) => unknown).bind(context(), this.scope, fn) as unknown as Fn;
  }

  /** Gives the error that must fail the test, unless the runner has reported that very one. */
  end(): Error | undefined {
    const { failure } = this.scope;
    return endScope(
      this.scope,
      this.errors.map((error) => (failure && mentions(error, failure) ? failure : error)),
    );
  }
}

export interface Turns {
  /** To be called from the hook that runs first. The runner goes on from there, and so carries the scope. */
  begin(): void;
  failed(error: unknown): void;
  /** To be called from the hook that runs last. */
  end(): Error | undefined;
}

/** For a runner that runs one test at a time, and gives us hooks but no way to wrap the test. */
export function oneAtATime(): Turns {
  let attempt: Attempt | undefined;
  return {
    begin() {
      attempt = new Attempt();
      context().enterWith(attempt.scope);
    },
    failed: (error) => void attempt?.errors.push(error),
    end() {
      const ended = attempt;
      attempt = undefined;
      context().enterWith(fileScope());
      return ended?.end();
    },
  };
}
