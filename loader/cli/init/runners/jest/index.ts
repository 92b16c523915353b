import { extname } from 'node:path';
import { fileKey } from '../../../../../src/paths.js';
import { isModuleForNode } from '../../../code.js';
import { commandLine, mentions, type Launch } from '../../project/launch.js';
import { flagsAmong, word, type Word } from '../../project/shell.js';
import { searchByGlobs, testFileFor, type Search } from '../../proof/places.js';
import { runCommand } from '../../proof/process.js';
import { failure } from '../../proof/prove.js';
import type { Runner } from '../runner.js';
import { setUpJest } from './set-up.js';

/** The part of `jest --showConfig` that says which files are tests. */
interface Project {
  roots: string[];
  testMatch: string[];
  testRegex: string[];
  testPathIgnorePatterns: string[];
  modulePathIgnorePatterns: string[];
  moduleFileExtensions: string[];
  runner: string;
}

async function projectsOf(launch: Launch, flags: Word[]): Promise<Project[]> {
  const outcome = await runCommand(commandLine(launch, [...flags, word('--showConfig')]), launch.folder);
  const json = /^\{\r?\n {2}"configs"[^]*^\}/m.exec(outcome.stdout)?.[0];
  if (!json) throw failure('Jest could not read its config.', outcome);
  // Another runner, such as one that lints, runs no tests.
  return (JSON.parse(json) as { configs: Project[] }).configs.filter(
    ({ runner }) => !/jest-runner-(?!groups)/.test(runner),
  );
}

function searchesOf(project: Project): Search[] {
  const matches = (file: string, patterns: string[]): boolean => patterns.some((each) => new RegExp(each).test(file));
  const ignored = [...project.testPathIgnorePatterns, ...project.modulePathIgnorePatterns];
  return project.roots.map((root) => {
    const byGlob = searchByGlobs(root, project.testMatch);
    const isNamed = (file: string): boolean => byGlob.finds(file) || matches(file, project.testRegex);
    const isSeen = (file: string): boolean =>
      fileKey(file).startsWith(fileKey(root)) && project.moduleFileExtensions.includes(extname(file).slice(1));
    return { ...byGlob, finds: (file) => isNamed(file) && isSeen(file) && !matches(file, ignored) };
  });
}

export const jest: Runner = {
  name: 'Jest',
  package: { name: 'jest', oldest: '27' },
  programs: ['jest', 'react-scripts test', 'craco test', 'react-app-rewired test'],
  flags: {
    '--config': 1,
    '-c': 1,
    '--rootDir': 1,
    '--runner': 1,
    '--preset': 1,
    '--env': 1,
    '--testEnvironment': 1,
    '--transform': 1,
    '--moduleNameMapper': 1,
    '--cacheDirectory': 1,
    '--projects': 'many',
    '--selectProjects': 'many',
    '--ignoreProjects': 'many',
    '--roots': 'many',
    '--testMatch': 'many',
    '--testRegex': 'many',
    '--setupFiles': 'many',
    '--setupFilesAfterEnv': 'many',
  },
  setUp: setUpJest,

  byHand: [
    'Wrap the config, in jest.config.js or the like, and do the same in each of its `projects` that is a path:',
    "  const { withPowerseam } = require('powerseam/jest');",
    '  module.exports = withPowerseam(config);',
  ],

  async trial(launch, files) {
    const flags = [...flagsAmong(launch.args, jest.flags), word('--watchAll=false')];
    const chosen = (await projectsOf(launch, flags)).map((project) =>
      searchesOf(project).reduce<string | undefined>(
        (found, search) => found ?? testFileFor(search, files.name),
        undefined,
      ),
    );
    const tests = [...new Set(chosen.filter((test) => test !== undefined))];
    const report = files.report('report.json');
    const hasModules = mentions(launch, /vm-modules/) || !!process.env.NODE_OPTIONS?.includes('vm-modules');
    const plainly = ['--coverage=false', '--automock=false', '--reporters=default', '--runInBand', '--forceExit'];
    return {
      tests,
      report,
      dialect: {
        isModule: (file) => hasModules && isModuleForNode(file),
        test: (title) => `test(${title}, () => check());`,
      },
      args: [
        ...flags,
        ...[...plainly, '--injectGlobals', '--json', `--outputFile=${report}`, '--runTestsByPath', ...tests].map(word),
      ],
    };
  },
};
