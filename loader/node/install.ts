// Installs the hooks in this process.
import Module from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { keepApartFrom } from '../project/lazy.js';
import { hookCommonJs } from './commonjs.js';
import { createHooks } from './hooks.js';
import { Preparer, type LoaderOptions } from './preparer.js';
import { node } from './versions.js';

/** Newer than the types of the oldest Node that we support. */
const newer = Module as unknown as {
  registerHooks(hooks: object): void;
  setSourceMapsSupport?(enabled: boolean, options: { nodeModules: boolean }): void;
};

const INSTALLED = Symbol.for('powerseam.loader');
const state = Module as unknown as { [INSTALLED]?: Preparer };

function followSourceMaps({ settings }: LoaderOptions): void {
  if (process.sourceMapsEnabled) return;
  if (newer.setSourceMapsSupport) newer.setSourceMapsSupport(true, { nodeModules: settings.packages.length > 0 });
  else process.setSourceMapsEnabled(true);
}

/** A second call leaves the first one's hooks as they are. Without `hooksImports`, only `require` is hooked. */
export function installLoader(
  given: Pick<LoaderOptions, 'settings'> & Partial<LoaderOptions>,
  hooksImports = true,
): Preparer {
  if (state[INSTALLED]) return state[INSTALLED];
  const isCovered = !!process.env.NODE_V8_COVERAGE;
  const options = {
    compiles: true,
    covered: isCovered,
    followsSourceMaps: isCovered || process.sourceMapsEnabled,
    ...given,
  };
  const preparer = new Preparer(options);
  Object.defineProperty(state, INSTALLED, { value: preparer });

  if (options.settings.packages.length > 0) keepApartFrom((file) => !preparer.whyLeftOut(file));
  const isSynchronous = hooksImports && node.hasDependableSyncHooks;
  hookCommonJs(preparer, isSynchronous, () => followSourceMaps(options));
  if (!hooksImports) return preparer;
  followSourceMaps(options);
  if (isSynchronous) newer.registerHooks(createHooks(preparer));
  else Module.register(pathToFileURL(join(__dirname, 'hooks-thread.mjs')), { data: options });
  return preparer;
}
