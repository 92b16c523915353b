// Runners try `require` first, even for an ES module. Where hooks run off-thread, its imports then pass through none,
// and nowhere can a spec file have its own copies of them.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installLoader } from '../../node/install.js';
import type { Preparer } from '../../node/preparer.js';
import { loadSettings, nearestPackage } from '../../project/settings.js';
import { cannotFollow, type Installed } from './adapter.js';
import { hasSpecFiles } from './spec-files.js';

let preparer: Preparer | undefined;

export function isModule(file: string): boolean {
  preparer ??= installLoader({ settings: loadSettings(process.cwd()) });
  if (preparer.compiles(file)) return preparer.formatOf(file) === 'module';
  return file.endsWith('.mjs') || (file.endsWith('.js') && nearestPackage(dirname(file))?.type === 'module');
}

export async function importFile(file: string): Promise<unknown> {
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    // Node does not say where a module's syntax error is, so Mocha adds the file in this way.
    if (error instanceof SyntaxError && !error.stack?.includes(file))
      error.stack = error.stack?.replace(/^SyntaxError/, () => `SyntaxError[ @${file} ]`);
    throw error;
  }
}

/** Hands over each file that the runner's `loader` requires by its full path, which is how it loads the user's. */
export function interceptFiles(loader: NodeJS.Module, load: (file: string, require: () => unknown) => unknown): void {
  const required = loader.require.bind(loader);
  loader.require = (id: string) => (isAbsolute(id) ? load(id, () => required(id)) : required(id));
}

/** To be called as the tests start. A runner's command has loaded them from files, and we must have seen it do so. */
export function expectSpecFiles(runner: Installed): void {
  const script = process.argv[1] ?? '';
  if (hasSpecFiles() || !existsSync(script) || !realpathSync(script).startsWith(`${runner.folder}${sep}bin${sep}`))
    return;
  throw cannotFollow(runner, 'it loads test files in a way that powerseam does not know');
}
