// Gives what a fixture stubs the life of that fixture. Vitest sets a file or worker fixture up inside the first test
// that asks for it, and tears down a test fixture of an `aroundEach` after every hook has ended.
import { beginOuterSetUp, fileScope, runInScope } from '../../../../src/for-adapters.js';
import { attempts, finish, type Task, type VitestApi } from './tests.js';

type Callback = (...args: unknown[]) => unknown;
/** A fixture gets `use`, or in the builder form `{ onCleanup }`. */
type Fixture = (context: { task?: Task }, second: Callback | { onCleanup(cleanup: Callback): void }) => unknown;

export interface FixtureHost {
  /** Vitest makes a worker fixture a file fixture where each file has a context of its own. */
  isVm: boolean;
  /** Called before a test fixture is set up. */
  onTestFixture?(task: Task): void;
}

const METHODS = ['extend', 'override', 'scoped'];

/** By name, since a fixture that overrides another need not repeat its scope. */
const workerFixtures = new Set<string>();
const joined = new WeakSet<object>();

function setUpShared(owner: 'file' | 'root', fixture: Fixture, [context, second]: Parameters<Fixture>): unknown {
  const [alone] = attempts.size === 1 ? attempts.values() : [];
  const file = fileScope();
  let ending: (() => Error | undefined) | undefined = beginOuterSetUp(owner, alone?.scope);
  const stop = (): Error | undefined => {
    const error = ending?.();
    ending = undefined;
    return error;
  };
  const ready = (): void => {
    const error = stop();
    if (error) throw error;
  };
  // The test may time out first.
  alone?.endings.add(stop);
  const given = typeof second === 'function' ? (value: unknown) => (ready(), second(value)) : second;
  return runInScope(file, async () => {
    try {
      return await fixture(context, given);
    } finally {
      ready();
    }
  });
}

function setUpForTest(task: Task, fixture: Fixture, [context, second]: Parameters<Fixture>): unknown {
  const attempt = attempts.get(task);
  if (!attempt) return fixture(context, second);
  const tornDown = (): void => void (--attempt.fixtures === 0 && attempt.isOver && finish(task));
  const after = async (teardown: () => unknown): Promise<unknown> => {
    try {
      return await teardown();
    } finally {
      if (isUp) tornDown();
    }
  };
  let isUp = false;
  const up = (): void => void ((isUp = true), attempt.fixtures++);
  if (typeof second === 'function') return after(() => fixture(context, (value) => (up(), second(value))));
  return fixture(context, { ...second, onCleanup: (cleanup) => (second.onCleanup(() => after(cleanup)), up()) });
}

function follow(name: string, fixture: unknown, options: unknown, host: FixtureHost): unknown {
  const { scope } = (options ?? {}) as { scope?: string };
  if (scope === 'worker') workerFixtures.add(name);
  if (scope === 'file') workerFixtures.delete(name);
  if (typeof fixture !== 'function') return fixture;
  const owner = workerFixtures.has(name) && !host.isVm ? 'root' : 'file';
  const followed: Fixture = (...args) => {
    const [{ task }] = args;
    if (!task) return setUpShared(owner, fixture as Fixture, args);
    host.onTestFixture?.(task);
    return setUpForTest(task, fixture as Fixture, args);
  };
  // Vitest reads a fixture's text for the fixtures that it needs.
  return Object.assign(followed, { toString: () => String(fixture) });
}

const hasOptions = (entry: unknown): entry is [unknown, object] =>
  Array.isArray(entry) && ['auto', 'injected', 'scope'].some((key) => key in Object(entry[1]));

function followAll([first, ...rest]: unknown[], host: FixtureHost): unknown[] {
  if (typeof first === 'string') {
    const options = rest.length > 1 ? rest[0] : undefined;
    return [first, ...rest.map((given) => follow(first, given, options, host))];
  }
  if (typeof first !== 'object' || first === null) return [first, ...rest];
  const entries = Object.entries(first).map(([name, entry]: [string, unknown]) => [
    name,
    hasOptions(entry) ? [follow(name, entry[0], entry[1], host), entry[1]] : follow(name, entry, undefined, host),
  ]);
  return [Object.fromEntries(entries), ...rest];
}

/** `test.concurrent` and the like copy their methods from `test.fn`. */
export function joinFixtures(test: VitestApi['test'] | Callback, host: FixtureHost): void {
  if (joined.has(test)) return;
  joined.add(test);
  for (const holder of [test, (test as { fn?: object }).fn ?? {}] as Record<string, Callback | undefined>[]) {
    for (const name of METHODS) {
      const method = holder[name];
      // Where there is `override`, `scoped` only calls it.
      if (!method || (name === 'scoped' && holder.override)) continue;
      holder[name] = function (this: unknown, ...args) {
        const result = method.apply(this, followAll(args, host));
        if (name === 'extend') joinFixtures(result as Callback, host);
        return result;
      };
    }
  }
}
