import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'vitest';
import { writeFiles } from '../support/project.js';
import { allPassed, expectOutcomes, filesIn, runScenario, type Runner } from './scenario.js';

const FORMATS = ['esm', 'cjs'];
const PACKAGES = FORMATS.flatMap((format) => [`${format}-client`, `${format}-transport`]);

/** Where a package's files are, and where the links to them are. A client depends on its transport. */
type Layout = (name: string, client: string) => { at: string; links?: string[] };

const store = (name: string) => `node_modules/.pnpm/${name}@1.0.0/node_modules`;

const LAYOUTS: Record<string, Layout> = {
  "npm's layout": (name, client) => ({
    at: name === client ? `node_modules/${name}` : `node_modules/${client}/node_modules/${name}`,
  }),
  "pnpm's layout": (name, client) => ({
    at: `${store(name)}/${name}`,
    links: [`${name === client ? 'node_modules' : store(client)}/${name}`],
  }),
  'a workspace': (name) => ({ at: `packages/${name}`, links: [`node_modules/${name}`] }),
};

const installing = (layout: Layout) => (folder: string) => {
  for (const name of PACKAGES) {
    const { at, links = [] } = layout(name, name.replace('transport', 'client'));
    writeFiles(join(folder, at), filesIn(`packages/${name}`));
    for (const link of links) {
      mkdirSync(dirname(join(folder, link)), { recursive: true });
      symlinkSync(join(folder, at), join(folder, link), 'junction');
    }
  }
};

export function packages(runner: Runner): void {
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    test(`packages reaches a dependency, and its dependency, in ${name}`, async () => {
      // A workspace's packages would be prepared as project files, but for `include`.
      const packageJson = { powerseam: { packages: PACKAGES, include: ['*.ts'] } };
      const run = await runScenario(runner, 'dependencies', { packageJson, arrange: installing(layout) });
      expectOutcomes(run, allPassed(...PACKAGES.map((dependency) => `stubs in ${dependency}`)));
    });
  }

  test('without packages, the error names the setting and the dependency', async () => {
    const run = await runScenario(runner, 'dependencies', { arrange: installing(LAYOUTS["pnpm's layout"]) });
    const outcomes = PACKAGES.map((name) => [
      `stubs in ${name}`,
      // AVA escapes the quotes.
      new RegExp(`Add '${name}' to the 'packages' setting`.replaceAll("'", "\\\\?'")),
    ]);
    expectOutcomes(run, Object.fromEntries(outcomes));
  });
}
