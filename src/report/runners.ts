// The runners that we know by name, and how to tell from outside that one of them is running.
import { host } from '../host.js';
import { hasModules } from '../modules/registry.js';
import { JEST_GLOBAL } from '../protocol.js';
import type { UsageError } from './errors.js';
import { capturePlace } from './places.js';
import { usageError } from './raise.js';

export interface KnownRunner {
  name: string;
  /** Matches the path of the process's script, or of a frame of the stack. */
  files?: RegExp;
  /** A global that it sets. */
  sign?: string | symbol;
  /** What makes powerseam join it, if anything does. */
  setUp?: string;
}

/** A package may be installed under an alias such as `mocha9`, and its command is a link in `.bin`. */
const inPackage = (names: string): RegExp => new RegExp(`node_modules/(\\.bin/_?)?(${names})(-?\\d+)?(/|$)`, 'm');

const orAnywhere = (setUp: string): string => `${setUp}\nOr set NODE_OPTIONS="--import powerseam/register".`;

const NODE_TEST = {
  name: 'node:test',
  files: /^node:internal\/test_runner\/test$/m,
  setUp: 'For node:test, run:\n  node --import powerseam/register --test',
};

const RUNNERS: KnownRunner[] = [
  {
    name: 'Vitest',
    files: inPackage('vitest|@vitest/runner'),
    sign: '__vitest_worker__',
    setUp:
      "For Vitest, add to vitest.config:\n  import { powerseam } from 'powerseam/vitest';\n  plugins: [powerseam()]",
  },
  {
    name: 'Jest',
    sign: JEST_GLOBAL,
    setUp:
      "Jest's config has powerseam, but Jest did not load its runtime. Use Jest 27 to 30 with a runner that is built on " +
      "jest-runner, and let nothing set 'runtime' after withPowerseam.",
  },
  {
    name: 'Jest',
    files: inPackage('jest|jest-circus|jest-jasmine2|jest-runtime'),
    sign: Symbol.for('jest-native-promise'),
    setUp:
      "For Jest, wrap jest.config:\n  import { withPowerseam } from 'powerseam/jest';\n  export default withPowerseam({ ...config });" +
      '\nOr add to a config that is JSON:\n  "runner": "powerseam/jest/runner"',
  },
  NODE_TEST,
  { name: 'Mocha', files: inPackage('mocha'), setUp: 'For Mocha, run:\n  mocha --require powerseam/mocha' },
  {
    name: 'Jasmine',
    files: inPackage('jasmine|jasmine-core'),
    setUp: orAnywhere('For Jasmine, run:\n  jasmine --require=powerseam/register'),
  },
  {
    name: 'AVA',
    files: inPackage('ava'),
    setUp: orAnywhere('For AVA, add to package.json:\n  "ava": { "require": ["powerseam/register"] }'),
  },
  { name: 'tape', files: inPackage('tape'), setUp: orAnywhere('For tape, run:\n  tape -r powerseam/register') },
  {
    name: 'QUnit',
    files: inPackage('qunit'),
    setUp: orAnywhere('For QUnit, run:\n  qunit --require powerseam/register'),
  },
  { name: 'uvu', files: inPackage('uvu') },
  { name: 'tap', files: inPackage('tap|libtap|@tapjs/core') },
  { name: 'lab', files: inPackage('lab|@hapi/lab') },
  { name: 'Cucumber', files: inPackage('cucumber|cucumber-js|@cucumber/cucumber') },
  { name: 'Japa', files: inPackage('@japa/core|@japa/runner') },
  { name: 'zora', files: inPackage('zora|pta') },
];

const PLAYWRIGHT = inPackage('playwright|@playwright/test');
const SUPPORTED = 'node:test, Vitest, Jest, Mocha, Jasmine, AVA, tape or QUnit';

const script = (): string => (globalThis as { process?: { argv?: string[] } }).process?.argv?.[1] ?? '';

/** One to a line. A plain script asks at every use of the API, so no source map is read for them. */
function callerFiles(): string {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName()).join('\n');
  try {
    return String(capturePlace(undefined, 50).stack);
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

export function runnerInUse(): KnownRunner | undefined {
  const paths = `${callerFiles()}\n${script()}`.replaceAll('\\', '/');
  return RUNNERS.find(({ files, sign }) => files?.test(paths) || (sign && sign in globalThis));
}

const ISOLATE = "wrap each test's body in isolate(() => …)";

/** The line that installs the loader, for a plain script too. */
export function setUpFor({ name, setUp }: KnownRunner = NODE_TEST): string {
  if (setUp) return setUp;
  return `Under ${name}, set NODE_OPTIONS="--import powerseam/register", and ${ISOLATE}.`;
}

export function notJoined(runner: KnownRunner): UsageError {
  const problem = `powerseam has not joined ${runner.name}, so what one test sets up would reach the next.`;
  const remedy = host() && !runner.setUp ? `Use ${SUPPORTED}, or ${ISOLATE}.` : setUpFor(runner);
  return usageError('NOT_INSTALLED', `${problem} ${remedy}`);
}

/** These load modules in their own way, so they are refused as soon as powerseam is imported. */
export function refuseForeignHost(): void {
  const runtime = host() ? undefined : ['Bun', 'Deno'].find((name) => name in globalThis);
  const name = runtime ?? (PLAYWRIGHT.test(script().replaceAll('\\', '/')) && 'Playwright Test');
  if (!name) return;
  throw usageError(
    'NOT_INSTALLED',
    `powerseam does not work under ${name}, which loads modules in its own way. Run these tests on Node, with ${SUPPORTED}.`,
  );
}

/** To be called when the API is used and no test is known to be running. */
export function checkOutsideTests(): void {
  if (host()) return host()?.checkOutsideTests?.();
  // Whoever calls `instrument` ends the scopes too.
  const runner = !hasModules() && runnerInUse();
  if (runner) throw notJoined(runner);
}
