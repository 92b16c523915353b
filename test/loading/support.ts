import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';
import { withProject, writeFiles, type Files } from '../hosts/support/project.js';
import { runNode, type RunOptions } from '../hosts/support/run.js';

export const REGISTER = ['--import', 'powerseam/register'];

export const fixture = (path: string) => readFileSync(join(ROOT, 'fixtures', path), 'utf8');

/** One install for a whole test file. Each use gets a package of its own inside it. */
export function sharedInstall(name: string) {
  let root: string;
  let release: () => void;
  let removed: Promise<void>;
  let count = 0;
  beforeAll(
    () =>
      new Promise<void>((ready, fail) => {
        removed = withProject(name, {}, (folder) => {
          root = folder;
          ready();
          return new Promise<void>((resolve) => (release = resolve));
        }).catch(fail);
      }),
  );
  afterAll(() => (release?.(), removed));

  return (files: Files, folderName = `case-${++count}`) => {
    const folder = join(root, folderName);
    writeFiles(folder, { 'package.json': '{ "type": "module" }', ...files });
    const run = (args: string[], options?: RunOptions) => runNode(folder, { ...options, args });
    return {
      root,
      folder,
      run,
      /** Runs a script under the loader, and gives the JSON that it prints. */
      async observe(script: string, options?: RunOptions) {
        const { code, output } = await run([...(options?.args ?? []), ...REGISTER, script], options);
        if (code !== 0) throw new Error(`${script} exited with ${code}:\n${output}`);
        return JSON.parse(output);
      },
    };
  };
}
