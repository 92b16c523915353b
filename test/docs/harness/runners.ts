// Runs the tests of all projects: one Vitest, one Jest, and a process for each node:test file.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { node, root } from '../../package/commands.js';
import type { Project, TestFile } from './projects.js';

interface Result {
  passed: boolean;
  output: string;
}

export interface Results {
  of(project: Project, file: string): Result;
}

/** What Vitest's and Jest's JSON reports have in common. */
interface Report {
  testResults: {
    name: string;
    status: string;
    message: string;
    assertionResults: { status: string; failureMessages: string[] }[];
  }[];
}

async function runReporting(args: string[], workspace: string, name: string): Promise<[string, Result][]> {
  const reportFile = join(workspace, `${name}-report.json`);
  const { output } = await node([...args, `--outputFile=${reportFile}`], workspace);
  if (!existsSync(reportFile) || output.includes('Unhandled')) throw new Error(`${name} broke down:\n${output}`);
  const { testResults } = JSON.parse(readFileSync(reportFile, 'utf8')) as Report;
  return testResults.map(({ name, status, message, assertionResults: tests }) => [
    normalize(name),
    {
      passed: status === 'passed' && tests.length > 0 && tests.every((test) => test.status === 'passed'),
      output: [message, ...tests.flatMap((test) => test.failureMessages)].join('\n'),
    },
  ]);
}

const testsFor = (runner: TestFile['runner'], { tests }: Project) => tests.filter((test) => test.runner === runner);

function vitestProjects(workspace: string, project: Project): object[] {
  const home = join(workspace, project.folder);
  const ownConfig = project.files.has('vitest.config.ts') && join(home, 'vitest.config.ts');
  return [true, false].flatMap((usesPowerseam) => {
    const tests = testsFor('vitest', project).filter((test) => test.usesPowerseam === usesPowerseam);
    if (tests.length === 0) return [];
    const name = `${project.folder}${usesPowerseam ? '' : '-alone'}`;
    const config = ownConfig || (usesPowerseam ? join(workspace, 'powerseam.config.js') : undefined);
    return { extends: config, root: home, test: { name, include: tests.map(({ file }) => file), testTimeout: 60_000 } };
  });
}

function runVitest(workspace: string, projects: Project[]) {
  const test = { projects: projects.flatMap((project) => vitestProjects(workspace, project)) };
  const plugin = "import { powerseam } from 'powerseam/vitest';\nexport default { plugins: [powerseam()] };";
  writeFileSync(join(workspace, 'powerseam.config.js'), plugin);
  writeFileSync(join(workspace, 'vitest.config.js'), `export default ${JSON.stringify({ test })};`);
  const vitest = join(root, 'node_modules/vitest/vitest.mjs');
  return runReporting([vitest, 'run', '--reporter=json', '--reporter=dot'], workspace, 'Vitest');
}

async function runJest(workspace: string, projects: Project[]) {
  const files = projects.flatMap((project) => testsFor('jest', project).map(({ file }) => join(project.folder, file)));
  if (files.length === 0) return [];
  const config = JSON.stringify({ rootDir: workspace, cacheDirectory: join(workspace, 'node_modules/.cache/jest') });
  const jest = join(root, 'node_modules/jest/bin/jest.js');
  return runReporting(
    [jest, '--config', config, '--runInBand', '--json', '--runTestsByPath', ...files],
    workspace,
    'Jest',
  );
}

async function runNode(workspace: string, projects: Project[]) {
  const results: [string, Result][] = [];
  for (const project of projects) {
    const home = join(workspace, project.folder);
    for (const { file, usesPowerseam } of testsFor('node', project)) {
      const loader = usesPowerseam ? ['--import', 'powerseam/register'] : [];
      const { status, output } = await node([...loader, '--test-reporter=spec', file], home);
      results.push([join(home, file), { passed: status === 0 && / pass [1-9]/.test(output), output }]);
    }
  }
  return results;
}

export async function runTests(workspace: string, projects: Project[]): Promise<Results> {
  const runs = await Promise.all([runVitest, runJest, runNode].map((run) => run(workspace, projects)));
  const results = new Map(runs.flat());
  return {
    of({ folder, origin }, file) {
      const result = results.get(join(workspace, folder, file));
      if (!result) throw new Error(`${file} of ${origin} was not run.`);
      return result;
    },
  };
}
