// A Jest that has changed what internals.ts describes must give an error, never a leaked stub or a raw crash.
import { UsageError } from '../../../src/report/errors.js';
import type { CircusEvent, CircusState, Environment, Runtime, RuntimeArguments } from './internals.js';

export const unknownJest = (what: string): UsageError =>
  new UsageError(
    'NOT_INSTALLED',
    `powerseam cannot join this Jest: ${what}. It is known to work with Jest 27 to 30. Use one of those, or upgrade powerseam.`,
  );

export const notCircus = (): UsageError =>
  new UsageError(
    'INVALID_CONFIG',
    "powerseam cannot tell when a test ends under jest-jasmine2, or any test runner that does not send jest-circus's " +
      "events to the environment's handleTestEvent. Remove the 'testRunner' setting, to use jest-circus.",
  );

type Kind = 'function' | 'string' | 'object' | 'array';

function checkShape(name: string, value: unknown, members: Record<string, Kind>): void {
  for (const [key, kind] of Object.entries(members)) {
    const member = (value as Record<string, unknown> | undefined)?.[key];
    if (kind === 'array' ? !Array.isArray(member) : typeof member !== kind)
      throw unknownJest(`its ${name} has no '${key}'`);
  }
}

export function checkArguments(...[config, environment, resolver, transformer]: RuntimeArguments): void {
  checkShape('config', config, {
    rootDir: 'string',
    cacheDirectory: 'string',
    testRunner: 'string',
    globals: 'object',
  });
  checkShape('environment', environment, { global: 'object', getVmContext: 'function' });
  if (!environment.getVmContext()) throw unknownJest('its test environment runs tests in no context of their own');
  checkShape('resolver', resolver, { resolveModule: 'function' });
  checkShape('transformer', transformer, {
    transform: 'function',
    transformAsync: 'function',
    transformSource: 'function',
  });
}

export function checkRuntime(runtime: Runtime): void {
  checkShape('runtime', runtime, {
    requireInternalModule: 'function',
    unstable_shouldLoadAsEsm: 'function',
    resetModules: 'function',
    getAllV8CoverageInfoCopy: 'function',
    teardown: 'function',
  });
}

/** Apart from the rest, since only `mockModule` needs them. */
export function checkMocking(methods: Partial<Runtime>): void {
  checkShape('runtime', methods, { requireModuleOrMock: 'function', setMock: 'function', setModuleMock: 'function' });
}

function checkTree(node: unknown): void {
  const { type, hooks, children } = Object(node) as Partial<CircusState['rootDescribeBlock']>;
  if (type !== 'describeBlock') return checkShape('test', node, { fn: 'function', errors: 'array' });
  checkShape('describe block', node, { hooks: 'array', children: 'array' });
  for (const hook of hooks ?? []) checkShape('hook', hook, { type: 'string', fn: 'function' });
  children?.forEach(checkTree);
}

/** The key under which `expect` keeps its state, in which Jest names the test that is running. */
const EXPECT_STATE = Symbol.for('$$jest-matchers-object');

export interface Watchdog {
  noteFile(file: string): void;
  noteEvent(event: CircusEvent, state: CircusState): void;
  /** Throws if a test is running that we were not told of. */
  checkOutsideTests(): void;
}

/** Holds Jest's events and its use of our transformer against each other, so that none can go missing unseen. */
export function createWatchdog(environment: Environment, testFile: unknown): Watchdog {
  const seen = new Set<string>();
  let hasFiles = false;
  let isInSequentialTest = false;
  const missed = (name: string): UsageError => unknownJest(`it sends no '${name}' event`);

  return {
    noteFile(file) {
      hasFiles = true;
      if (file === testFile && seen.size === 0) throw notCircus();
    },

    noteEvent({ name, test }, state) {
      seen.add(name);
      if (name === 'run_start') {
        if (!hasFiles) throw unknownJest('it loads modules without the transformer that it gives its runtime');
        checkShape('state', state, { rootDescribeBlock: 'object', unhandledErrors: 'array' });
        checkTree(state.rootDescribeBlock);
      }
      if (name === 'test_start' && !seen.has('run_start')) throw missed('run_start');
      if (name === 'test_fn_start' && !seen.has('test_start')) throw missed('test_start');
      if (name === 'teardown' && !seen.has('run_finish')) throw missed('run_finish');
      if (test?.concurrent) return;
      if (isInSequentialTest && (name === 'test_start' || name === 'run_finish')) throw missed('test_done');
      if (name === 'test_start') isInSequentialTest = true;
      if (['test_done', 'test_skip', 'test_todo'].includes(name)) isInSequentialTest = false;
    },

    checkOutsideTests() {
      const expect = Reflect.get(environment.global, EXPECT_STATE) as
        { state?: { currentTestName?: string } } | undefined;
      if (expect?.state?.currentTestName && !seen.has('test_start')) throw missed('test_start');
    },
  };
}
