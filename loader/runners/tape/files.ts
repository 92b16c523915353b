// Opens a scope for each file that the `tape` command loads.
// https://github.com/tape-testing/tape/blob/v5.9.0/bin/tape
// https://github.com/tape-testing/tape/blob/v5.9.0/bin/import-or-require.js
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Installed } from '../common/adapter.js';
import { importFile, interceptFiles, isModule } from '../common/importing.js';
import { addResolveHook, type ResolveHook } from '../common/resolve-hook.js';
import { followSpecFiles, openSpecFile } from '../common/spec-files.js';

function preloads(): string[] {
  const { resolve } = createRequire(join(process.cwd(), 'index.js'));
  const options = { require: { type: 'string', short: 'r', multiple: true } } as const;
  return (parseArgs({ options, strict: false }).values.require ?? []).flatMap((given) => {
    try {
      return resolve(String(given));
    } catch {
      // tape resolves it by rules of its own, and says so if it cannot.
      return [];
    }
  });
}

/** The command requires what `-r` names, and up to tape 5.2 the test files too. */
export function followCommand(command: NodeJS.Module, { folder }: Installed): void {
  // An older command leaves tape for the files to load, and a file may set something up before it does.
  createRequire(join(folder, 'package.json'))('./');
  followSpecFiles();
  const setUpFiles = preloads();
  interceptFiles(command, (file, require) => {
    if (!setUpFiles.includes(file) && !/[\\/]node_modules[\\/]/.test(file)) openSpecFile(file);
    return require();
  });
}

/** Nothing tells us of an `import()` in time, so the loader's are resolved to a module that hands us the file. */
function createHandOver(loaderUrl: string): ResolveHook {
  return (specifier, context, next) => {
    if (context.parentURL !== loaderUrl || [...context.conditions].includes('require')) return next(specifier, context);
    const code = `await process[Symbol.for('powerseam.tape')](${JSON.stringify(specifier)});`;
    return { url: `data:text/javascript,${encodeURIComponent(code)}`, shortCircuit: true };
  };
}

export function followLoader(loader: NodeJS.Module): void {
  let loading: Promise<unknown> | undefined;

  /** tape does not wait for a file that it thinks it has required, so the later files and the run must. */
  function inTurn(file: string, load: () => unknown): Promise<unknown> {
    if (!loading) {
      const harness = loader.require('../') as { run(): void };
      const { run } = harness;
      harness.run = () => void loading?.then(run);
    }
    return (loading = Promise.resolve(loading).then(() => (openSpecFile(file), load())));
  }

  interceptFiles(loader, (file, require) => {
    if (isModule(file)) return inTurn(file, () => importFile(file));
    if (loading) return inTurn(file, require);
    openSpecFile(file);
    return require();
  });
  const value = (url: string): Promise<unknown> => inTurn(fileURLToPath(url), () => importFile(fileURLToPath(url)));
  Object.defineProperty(process, Symbol.for('powerseam.tape'), { value, configurable: true });
  addResolveHook(createHandOver, pathToFileURL(loader.filename).href);
}
