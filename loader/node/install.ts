// Installs the hooks in this process.
import Module from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { keepApartFrom } from '../project/lazy.js';
import { hookCommonJs } from './commonjs.js';
import { isCovered, keepCoverageTrue, waitsForPowerseam } from './coverage/moments.js';
import { createHooks } from './hooks.js';
import { checkCommonJs, checkRequireIsHooked } from './internals.js';
import { withMocks } from './mocks/hooks.js';
import { MockedImports } from './mocks/imports.js';
import { mockOnNode, type MockingOnNode } from './mocks/mocking.js';
import { toolingOf } from './mocks/tooling.js';
import { Preparer, type LoaderOptions } from './preparer.js';
import { linkedUnseen } from './required-modules.js';
import { node } from './versions.js';

/** Newer than the types of the oldest Node that we support. */
const newer = Module as unknown as {
  registerHooks(hooks: object): void;
  setSourceMapsSupport?(enabled: boolean, options: { nodeModules: boolean }): void;
};

const INSTALLED = Symbol.for('powerseam.loader');
const MOCKING = Symbol.for('powerseam.mocking');
const IMPORTING = Symbol.for('powerseam.importing');
const state = Module as unknown as { [INSTALLED]?: Preparer; [MOCKING]: MockingOnNode; [IMPORTING]: Importing };

/** For a host that installed the loader without hooks for `import`. */
interface Importing {
  /** Adds them after all. */
  hookImports(): void;
  /** Gives the text to run, to a host that links an ES module by itself. */
  prepareImported(url: string, source: string): string;
}

export const importingOnNode = (): Importing => state[IMPORTING];

/** For the host, once the loader is installed. */
export const mockingOnNode = (): MockingOnNode => state[MOCKING];

/** Node forgets the source map of a CommonJS module that has been collected, and its trace is in that map. */
const traced: object[] = [];

function followSourceMaps({ settings, traces }: LoaderOptions): void {
  if (process.sourceMapsEnabled) return;
  if (newer.setSourceMapsSupport)
    newer.setSourceMapsSupport(true, { nodeModules: traces || settings.packages.length > 0 });
  else process.setSourceMapsEnabled(true);
}

/** A second call leaves the first one's hooks as they are. Without `hooksImports`, only `require` is hooked. */
export function installLoader(
  given: Pick<LoaderOptions, 'settings'> & Partial<LoaderOptions>,
  hooksImports = true,
): Preparer {
  if (state[INSTALLED]) return state[INSTALLED];
  checkCommonJs();
  // A runner that compiles files itself also measures them itself.
  const traces = given.compiles !== false && isCovered();
  const options = {
    compiles: true,
    covered: traces,
    traces,
    waits: traces && waitsForPowerseam(),
    followsSourceMaps: traces || process.sourceMapsEnabled,
    program: process.argv[1],
    ...given,
  };
  const preparer = new Preparer(options);
  Object.defineProperty(state, INSTALLED, { value: preparer });

  if (options.settings.packages.length > 0) keepApartFrom((file) => !preparer.whyLeftOut(file));
  const isSynchronous = hooksImports && node.hasDependableSyncHooks;
  let areImportsHooked = false;
  const isOffThread = (): boolean => areImportsHooked && !node.hasDependableSyncHooks;
  const isTooling = toolingOf(options.program);
  const imports = new MockedImports(isTooling);
  const mocking = mockOnNode({ imports, isOffThread, isTooling, linkedUnseen });
  Object.defineProperty(state, MOCKING, { value: mocking });
  hookCommonJs(preparer, imports, isSynchronous, (module) => {
    followSourceMaps(options);
    if (traces) traced.push(module);
  });
  if (options.compiles) {
    checkRequireIsHooked();
    keepCoverageTrue();
  }
  const hookImports = (): void => {
    if (areImportsHooked) return;
    areImportsHooked = true;
    followSourceMaps(options);
    if (node.hasDependableSyncHooks) newer.registerHooks(withMocks(createHooks(preparer), imports));
    else Module.register(pathToFileURL(join(__dirname, 'hooks-thread.mjs')), { data: options });
  };
  const prepareImported = (url: string, source: string): string =>
    imports.adapt(url, preparer.prepare(fileURLToPath(url), source, 'module', false), false);
  Object.defineProperty(state, IMPORTING, { value: { hookImports, prepareImported } });
  if (hooksImports) hookImports();
  return preparer;
}
