// Jest's `runtime`, which it constructs for each test file. It is the one place that sees the config with its preset
// applied, and every module on its way from the transformers to the test's realm.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Context } from 'node:vm';
import type * as Hosting from '../../../src/for-adapters.js';
import type { Host } from '../../../src/for-adapters.js';
import { JEST_GLOBAL } from '../../../src/protocol.js';
import { UsageError } from '../../../src/report/errors.js';
import { loadSettings, type Settings } from '../../project/settings.js';
import { hostOnNode } from '../../node/node-host.js';
import type { Environment, ProjectConfig, Runtime, RuntimeArguments, RuntimeClass } from './internals.js';
import { followBuiltins } from './modules/builtins.js';
import { keepV8CoverageTrue, type Counted } from './modules/coverage.js';
import { freshLoadingIn } from './modules/fresh.js';
import { MockedLinks } from './modules/mocked-links.js';
import { mockingIn } from './modules/mocked.js';
import { offerNamespaces } from './modules/namespaces.js';
import { createOwnRequire } from './modules/own.js';
import { createPreparer } from './modules/preparer.js';
import { resolversOf, type Resolvers } from './modules/resolving.js';
import { preparing, type AsTooling } from './modules/transformer.js';
import { OPTIONS_ORIGIN, type Provided } from './provided.js';
import { openScopes, type FileScopes } from './scopes.js';
import { checkArguments, checkRuntime, createWatchdog, notCircus, type Watchdog } from './self-check.js';

/** Jest gives each test file its own of these, so Node's are none of the test's business. */
const PER_REALM = ['process', 'module', 'console'];

/** One for the worker: on Node 20 and 22, each that has been used slows every promise from then on. */
const context = new AsyncLocalStorage();
let previous: FileScopes | undefined;

/** Carried in place of a scope. A compiler uses built-ins far below any frame that would show it to be Jest's. */
const COMPILING = {};
const asTooling: AsTooling = (work) => context.run(COMPILING, work);

/** The user's own, or else the one of the Jest that is running. */
function baseRuntime({ rootDir, runner, testRunner }: ProjectConfig, own: string | undefined): RuntimeClass {
  const inRoot = join(rootDir, 'package.json');
  const specifier = own?.replace(/^<rootDir>/, () => resolve(rootDir)) ?? 'jest-runtime';
  const partsOfJest = [runner, testRunner].filter((file) => dirname(file) !== __dirname);
  const requires = [...(own ? [] : partsOfJest), inRoot].map((file) => createRequire(file));
  const resolves = (require: NodeJS.Require): boolean => {
    try {
      return !!require.resolve(specifier);
    } catch {
      return false;
    }
  };
  const require = requires.find(resolves);
  if (!require) throw new UsageError('INVALID_CONFIG', `Jest's runtime '${specifier}' was not found from ${rootDir}.`);
  const loaded = require(specifier) as RuntimeClass & { default?: RuntimeClass };
  return loaded.default ?? loaded;
}

/** Keeps `automock` from our entry files, or else every verb would do nothing and every check would pass. */
function sparingUs(config: ProjectConfig): ProjectConfig {
  const thisCopy = __dirname.replace(/[^\w-]/g, '\\$&');
  const anyCopy = String.raw`[\\/]node_modules[\\/]powerseam[\\/]dist[\\/]`;
  return { ...config, unmockedModulePathPatterns: [...(config.unmockedModulePathPatterns ?? []), thisCopy, anyCopy] };
}

function hostFor(settings: Settings, realm: Context, setUpFiles: string[]): Host {
  const host = hostOnNode(settings, setUpFiles);
  return {
    ...host,
    context,
    isCompiling: () => context.getStore() === COMPILING,
    builtins: () => host.builtins?.().filter(([name]) => !PER_REALM.includes(name)) ?? [],
    syncBuiltins: followBuiltins(realm),
  };
}

/** For `using`. Node 20 and 22 give these to their main realm alone, and only some of Jest's environments pass them on. */
function lendDisposeSymbols(environment: Environment): void {
  for (const name of ['dispose', 'asyncDispose'] as const) {
    const theirs = environment.global.Symbol as object;
    if (!(name in theirs))
      Object.defineProperty(theirs, name, { value: Symbol[name], writable: true, configurable: true });
  }
}

/** Each test file has its own realm, and so its own table. That takes `atob` as it loads, which Jest 27.4 lacks. */
function loadTable({ global }: Environment, realm: Context): typeof Hosting {
  const lacksAtob = !('atob' in global);
  if (lacksAtob) global.atob = atob;
  const hosting = createOwnRequire(realm, asTooling)('./hosting.cjs') as typeof Hosting;
  if (lacksAtob) delete global.atob;
  return hosting;
}

function joinLifeCycle(runtime: Runtime, environment: Environment, hosting: typeof Hosting, watchdog: Watchdog): void {
  const scopes = (previous = openScopes(hosting, context));
  const { resetModules, teardown } = runtime;
  const { handleTestEvent } = environment;
  // First, so that an environment which reports on tests sees the errors that we add.
  environment.handleTestEvent = (event, state) => {
    watchdog.noteEvent(event, state);
    scopes.handleEvent(event, state);
    return handleTestEvent?.call(environment, event, state);
  };
  runtime.resetModules = () => {
    resetModules.call(runtime);
    hosting.forgetInitialized();
  };
  runtime.teardown = () => {
    scopes.abandon();
    previous = undefined;
    teardown.call(runtime);
  };
}

export default function PowerseamRuntime(...args: RuntimeArguments): Runtime {
  // Jest tears nothing down after a set-up file has thrown.
  previous?.abandon();
  checkArguments(...args);
  const [config, environment, resolver, jestsTransformer, ...rest] = args;
  if (/jest-jasmine2/.test(config.testRunner) || process.env.JEST_JASMINE === '1') throw notCircus();
  const provided = config.globals[JEST_GLOBAL] as Provided | undefined;
  Reflect.deleteProperty(environment.global, JEST_GLOBAL);
  const settings = loadSettings(config.rootDir, provided?.options, OPTIONS_ORIGIN);

  const realm = environment.getVmContext() as Context;
  const testFile = rest.find((argument) => typeof argument === 'string');
  const watchdog = createWatchdog(environment, testFile);
  const prepare = createPreparer(settings, config);
  const links = new MockedLinks((...named) => resolvers.keysOf(...named));
  const adapt = links.adapt.bind(links);
  const { noteFile } = watchdog;
  const counted = new Map<string, Counted>();
  const transformer = preparing(jestsTransformer, { prepare, realm, asTooling, noteFile, adapt, counted });
  const Base = baseRuntime(config, provided?.runtime);
  const runtime = new Base(sparingUs(config), environment, resolver, transformer, ...rest);
  checkRuntime(runtime);
  keepV8CoverageTrue(runtime, counted);

  offerNamespaces(realm);
  const hosting = loadTable(environment, realm);
  const resolvers: Resolvers = resolversOf({ runtime, resolver, environment, transformer });
  hosting.setHost({
    ...hostFor(settings, realm, [...config.setupFiles, ...config.setupFilesAfterEnv]),
    ...freshLoadingIn(runtime, resolvers, hosting),
    resolve: resolvers.asWritten,
    moduleMocking: mockingIn(runtime, resolvers, links, asTooling),
    beforeFirstUse: () => lendDisposeSymbols(environment),
    checkOutsideTests: watchdog.checkOutsideTests,
  });
  joinLifeCycle(runtime, environment, hosting, watchdog);
  return runtime;
}
