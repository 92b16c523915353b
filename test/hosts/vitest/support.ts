import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CURRENT_NODE } from '../support/installs.js';
import { writeFiles, type Files } from '../support/project.js';
import { vitestAt } from '../variants/vitest.js';

/** Vitest 5 needs Node 22. */
export const nodeFor = (version: number | string) => (version === 5 && CURRENT_NODE < 22 ? 26 : CURRENT_NODE);

export const runnerAt = (version: number | string) => ({
  host: vitestAt(version),
  dialect: 'vitest' as const,
  node: nodeFor(version),
});

/** One worker runs the files in the order of their names, and they share their modules. */
export const oneWorker = (test: object = {}): Files => ({
  'vitest.config.js': `import { powerseam } from 'powerseam/vitest';
    import { BaseSequencer } from 'vitest/node';
    const nameOf = (file) => file.moduleId ?? file[1];
    class sequencer extends BaseSequencer {
      sort = (files) => files.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b)));
    }
    const test = ${JSON.stringify({ isolate: false, fileParallelism: false, ...test })};
    export default { plugins: [powerseam()], test: { ...test, sequence: { ...test.sequence, sequencer } } };`,
});

/** Rewrites a file of the project, which may be a hard link to a kept install. */
export function edit(folder: string, path: string, change: (text: string) => string): void {
  writeFiles(folder, { [path]: change(readFileSync(join(folder, path), 'utf8')) });
}

/** Renames one thing throughout a folder of the project's node_modules, as a new release might. */
export const renaming = (place: string, name: RegExp, renamed: string) => (folder: string) => {
  const files = readdirSync(join(folder, 'node_modules', place), { recursive: true }) as string[];
  for (const script of files.filter((file) => file.endsWith('.js'))) {
    edit(folder, `node_modules/${place}/${script}`, (text) => text.replace(name, renamed));
  }
};
