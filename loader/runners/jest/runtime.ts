// Jest's `runtime`, which it constructs for each test file. It is the one place that sees the config with its preset
// applied, and every module on its way from the transformers to the test's realm.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type * as Hosting from '../../../src/for-adapters.js';
import type { Host } from '../../../src/for-adapters.js';
import { UsageError } from '../../../src/report/errors.js';
import { loadSettings, type Settings } from '../../project/settings.js';
import { hostOnNode } from '../../node/node-host.js';
import { followBuiltins } from './builtins.js';
import type { Environment, ProjectConfig, Runtime, RuntimeArguments, RuntimeClass } from './internals.js';
import { loadingIn } from './loading.js';
import { createPreparer } from './preparer.js';
import { OPTIONS_ORIGIN, PROVIDED_KEY, type Provided } from './provided.js';
import { openScopes, type FileScopes } from './scopes.js';
import { COMPILING, preparing } from './transformer.js';

/** Jest gives each test file its own of these, so Node's are none of the test's business. */
const PER_REALM = ['process', 'module', 'console'];

/** One for the worker: on Node 20 and 22, each that has been used slows every promise from then on. */
const context = new AsyncLocalStorage();
let previous: FileScopes | undefined;

/** The user's own, or else the one of the Jest that is running. */
function baseRuntime({ rootDir, runner, testRunner }: ProjectConfig, own: string | undefined): RuntimeClass {
  const inRoot = join(rootDir, 'package.json');
  const specifier = own?.replace(/^<rootDir>/, () => resolve(rootDir)) ?? 'jest-runtime';
  const requires = (own ? [inRoot] : [runner, testRunner, inRoot]).map((file) => createRequire(file));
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

function hostFor(settings: Settings, environment: Environment): Host {
  const host = hostOnNode(settings);
  const realm = environment.getVmContext();
  return {
    ...host,
    context,
    isCompiling: () => context.getStore() === COMPILING,
    builtins: () => host.builtins?.().filter(([name]) => !PER_REALM.includes(name)) ?? [],
    syncBuiltins: realm ? followBuiltins(realm) : undefined,
  };
}

/** Node 20 and 22 give these to their main realm alone, and only some of Jest's environments pass them on. */
function lendDisposeSymbols(environment: Environment): void {
  for (const name of ['dispose', 'asyncDispose'] as const) {
    const theirs = environment.global.Symbol as object;
    if (!(name in theirs))
      Object.defineProperty(theirs, name, { value: Symbol[name], writable: true, configurable: true });
  }
}

function joinLifeCycle(runtime: Runtime, environment: Environment, hosting: typeof Hosting): void {
  const scopes = (previous = openScopes(hosting, context));
  const { resetModules, teardown } = runtime;
  const { handleTestEvent } = environment;
  // First, so that an environment which reports on tests sees the errors that we add.
  environment.handleTestEvent = (event, state) => {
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

export default function PowerseamRuntime(
  ...[config, environment, resolver, transformer, ...rest]: RuntimeArguments
): Runtime {
  // Jest tears nothing down after a set-up file has thrown.
  previous?.abandon();
  if (/jest-jasmine2/.test(config.testRunner) || process.env.JEST_JASMINE === '1') {
    throw new UsageError(
      'INVALID_CONFIG',
      "powerseam cannot tell when a test ends under jest-jasmine2. Remove the 'testRunner' setting, to use jest-circus.",
    );
  }
  const provided = config.globals[PROVIDED_KEY] as Provided | undefined;
  Reflect.deleteProperty(environment.global, PROVIDED_KEY);
  const settings = loadSettings(config.rootDir, provided?.options, OPTIONS_ORIGIN);

  const Base = baseRuntime(config, provided?.runtime);
  const prepared = preparing(transformer, createPreparer(settings, config), environment, context);
  const runtime = new Base(config, environment, resolver, prepared, ...rest);

  lendDisposeSymbols(environment);
  // Each test file has its own realm, and so its own table.
  const hosting = runtime.requireInternalModule(join(__dirname, 'hosting.cjs')) as typeof Hosting;
  hosting.setHost({ ...hostFor(settings, environment), ...loadingIn({ runtime, resolver, environment }, hosting) });
  joinLifeCycle(runtime, environment, hosting);
  return runtime;
}
