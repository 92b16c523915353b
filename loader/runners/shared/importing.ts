// Mocha tries `require` first, even for an ES module. Where hooks run off-thread, its imports then pass through none.
import { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Preparer } from '../../node/preparer.js';
import { nearestPackage } from '../../project/settings.js';

function isModule(file: string, preparer: Preparer): boolean {
  if (preparer.compiles(file)) return preparer.formatOf(file) === 'module';
  return file.endsWith('.mjs') || (file.endsWith('.js') && nearestPackage(dirname(file))?.type === 'module');
}

async function importFile(file: string): Promise<unknown> {
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    // Node does not say where a module's syntax error is, so Mocha adds the file in this way.
    if (error instanceof SyntaxError && !error.stack?.includes(file))
      error.stack = error.stack?.replace(/^SyntaxError/, () => `SyntaxError[ @${file} ]`);
    throw error;
  }
}

/** Mocha awaits what `require` gives it, for specs and for later `--require` files alike. */
export function importModules(loader: NodeJS.Module, preparer: Preparer): void {
  const { resolve } = createRequire(loader.filename);
  const required = loader.require.bind(loader);
  loader.require = (id: string) => {
    const file = isAbsolute(id) && resolve(id);
    return file && isModule(file, preparer) ? importFile(file) : required(id);
  };
}
