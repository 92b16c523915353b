// Opens a scope for the test file, and one for each of its tests, from jest-circus's events.
import type * as Hosting from '../../../src/for-adapters.js';
import type { AsyncContext, Scope } from '../../../src/for-adapters.js';
import type { Block, Body, CircusEvent, CircusHandler, Declare, Test } from './internals.js';

export interface FileScopes {
  handleEvent: CircusHandler;
  /** For a file that did not run to its end. Built-in modules outlive it, so their swaps must be undone. */
  abandon(): void;
}

/**
 * A proxy keeps the function's `length`, its kind and its receiver, which Jest reads. The trap is made of bound
 * built-ins, so that the stack has no frame of ours.
 */
const carrying = (fn: Body, context: AsyncContext, scopeNow: () => Scope | undefined): Body =>
  new Proxy<Body>(fn, {
    get apply() {
      return (context.run as Body).bind(context, scopeNow(), Reflect.apply);
    },
  });

/** Jest resumes a generator by itself, outside the context that it was called in. */
const isGenerator = (fn: Body): boolean => Object.prototype.toString.call(fn) === '[object GeneratorFunction]';

export function openScopes(hosting: typeof Hosting, context: AsyncContext): FileScopes {
  const { endScope, fileScope, openFile, openTest } = hosting;
  const file = openFile();
  const open = new Map<Test, Scope>();
  const wrappers = new WeakSet<Body>();
  /** What concurrent tests that have settled must fail with, once Jest comes to them. */
  const verdicts = new Map<Test, Error | undefined>();
  /** Jest runs no `beforeEach` or `afterEach` for a concurrent test, so those hooks belong to this one. */
  let sequential: Scope | undefined;

  function scopeOf(test: Test): Scope {
    const scope = open.get(test) ?? openTest({ hasContext: !isGenerator(test.fn), concurrent: !!test.concurrent });
    open.set(test, scope);
    return scope;
  }

  function end(test: Test, errors: unknown[]): Error | undefined {
    const scope = open.get(test);
    open.delete(test);
    return scope && endScope(scope, errors);
  }

  function wrap(block: Block): void {
    for (const hook of block.hooks) {
      if (hook.type.endsWith('Each')) hook.fn = carrying(hook.fn, context, () => sequential);
    }
    for (const child of block.children) {
      if (child.type === 'describeBlock') wrap(child);
      else wrappers.add((child.fn = carrying(child.fn, context, () => scopeOf(child))));
    }
  }

  /**
   * Jest 28 and 29 start concurrent tests before all others, and leave in place of each a function that gives its promise.
   * It may come to one long after that has settled, and the scope must not run beside other tests until then.
   */
  function endEarlyStartersAsTheySettle(block: Block): void {
    for (const child of block.children) {
      if (child.type === 'describeBlock') endEarlyStartersAsTheySettle(child);
      else if (child.concurrent && !wrappers.has(child.fn)) {
        wrappers.add(child.fn);
        const settle = (errors: unknown[]): void => void verdicts.set(child, end(child, errors));
        new Promise((resolve) => resolve(child.fn())).then(
          () => settle([]),
          (error) => settle([error]),
        );
      }
    }
  }

  /** Before 28.1, Jest starts a concurrent test as it is declared, and no event tells of it. */
  const declaringInScope =
    (declare: Declare): Declare =>
    (title, fn, timeout) => {
      const test: Test = { type: 'test', fn, concurrent: true, errors: [] };
      const run = async (): Promise<void> => {
        try {
          await context.run(scopeOf(test), fn);
        } catch (error) {
          test.errors.push(error);
        }
        finish(test);
        if (test.errors.length > 0) throw test.errors[0];
      };
      declare(title, run, timeout);
    };

  function joinDeclarations({ test }: NonNullable<CircusEvent['runtimeGlobals']>): void {
    const { concurrent } = test;
    const only = Object.assign(declaringInScope(concurrent.only), concurrent.only);
    test.concurrent = Object.assign(declaringInScope(concurrent), concurrent, { only });
  }

  function finish(test: Test): void {
    const error = end(test, test.errors.flat()) ?? verdicts.get(test);
    // Jest has judged a `test.failing` already, by what its function did.
    if (error && !test.failing) test.errors.push(error);
  }

  let hasStartedTests = false;

  const handleEvent: CircusHandler = ({ name, test, runtimeGlobals }, state) => {
    if (runtimeGlobals && state.maxConcurrency === undefined) joinDeclarations(runtimeGlobals);
    if (name === 'run_start') wrap(state.rootDescribeBlock);
    if (name === 'run_finish') {
      const error = endScope(file);
      if (error) state.unhandledErrors.push(error);
    }
    if (!test) return;
    if (name === 'test_start') {
      if (!hasStartedTests) endEarlyStartersAsTheySettle(state.rootDescribeBlock);
      hasStartedTests = true;
      if (!test.concurrent) sequential = scopeOf(test);
    }
    if (name === 'test_skip' || name === 'test_todo') end(test, []);
    if (name === 'test_done') finish(test);
  };

  function abandon(): void {
    for (const test of [...open.keys()]) end(test, []);
    endScope(file);
    // What work left over from the file has set up since it ended.
    endScope(fileScope());
  }

  return { handleEvent, abandon };
}
