import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { variablesOf, type Launch } from '../../project/launch.js';
import { flagsAmong, word, type Word } from '../../project/shell.js';
import { searchByGlobs, testFileFor } from '../../proof/places.js';
import { runCommand } from '../../proof/process.js';
import { failure } from '../../proof/prove.js';
import type { Throwaways } from '../../proof/throwaway.js';
import type { Runner } from '../runner.js';
import { setUpVitest } from './set-up.js';

interface Project {
  root: string;
  include: string[];
  exclude: string[];
}

/** Vitest has no command that prints its config, so this asks its API. */
const LIST_PROJECTS = `import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createVitest, parseCLI } from 'vitest/node';

const { report, flags, variables } = INPUT;
Object.assign(process.env, { VITEST: 'true', NODE_ENV: process.env.NODE_ENV ?? 'test' }, variables);
const vitest = await createVitest('test', { ...parseCLI(['vitest', 'run', ...flags]).options, watch: false });
const projects = vitest.projects.map(({ config: { root, dir, include, exclude } }) => {
  return { root: dir ? resolve(dir) : root, include, exclude };
});
writeFileSync(report, JSON.stringify(projects));
await vitest.close();
process.exit();
`;

async function projectsOf(launch: Launch, flags: Word[], files: Throwaways): Promise<Project[]> {
  const report = files.report('projects.json');
  const variables = Object.fromEntries(variablesOf(launch).map(({ text }) => text.split(/=(.*)/s, 2)));
  const input = JSON.stringify({ report, flags: flags.map(({ text }) => text), variables });
  const script = join(launch.folder, `.${files.name}.mjs`);
  files.write(
    script,
    LIST_PROJECTS.replace('INPUT', () => input),
  );
  const outcome = await runCommand(`node ${word(script).raw}`, launch.folder);
  const text = readFileSync(report, 'utf8');
  if (!text) throw failure('Vitest could not read its config.', { ...outcome, command: 'vitest' });
  return JSON.parse(text) as Project[];
}

export const vitest: Runner = {
  name: 'Vitest',
  package: { name: 'vitest', oldest: '2' },
  programs: ['vitest'],
  flags: {
    '--config': 1,
    '-c': 1,
    '--root': 1,
    '-r': 1,
    '--dir': 1,
    '--project': 1,
    '--mode': 1,
    '--environment': 1,
    '--pool': 1,
    '--configLoader': 1,
    '--globals': 0,
    '--no-isolate': 0,
  },
  setUp: setUpVitest,

  byHand: [
    'Add the plugin beside any that the config has, and to each of its `projects`:',
    "  import { powerseam } from 'powerseam/vitest';",
    '  plugins: [powerseam()],',
  ],

  async trial(launch, files) {
    const flags = flagsAmong(launch.args, vitest.flags);
    const chosen = (await projectsOf(launch, flags, files))
      // Storybook's project makes tests of stories, and of nothing else.
      .filter(({ include }) => !include.some((glob) => glob.includes('.stories.')))
      .map(({ root, include, exclude }) => searchByGlobs(root, [...include, ...exclude.map((glob) => `!${glob}`)]))
      .flatMap((search) => testFileFor(search, files.name) ?? []);
    const report = files.report('report.json');
    const plainly = [
      '--coverage.enabled=false',
      '--no-cache',
      '--reporter=default',
      '--reporter=json',
      `--outputFile=${report}`,
    ];
    return {
      tests: [...new Set(chosen)],
      report,
      dialect: {
        isModule: () => true,
        imports: ['{ test }', 'vitest'],
        test: (title) => `test(${title}, () => check());`,
      },
      args: [word('run'), word(files.name), ...flags, ...plainly.map(word)],
    };
  },
};
