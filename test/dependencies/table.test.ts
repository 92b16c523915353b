import { expect, test } from 'vitest';
import { runHost } from '../hosts/support/run.js';
import { browser, failuresOf, jest, jestAsModules, mocha, nodeTest, vitest } from './runners.js';
import { tableProject } from './table.js';

const ALL = { importsModules: true, requires: true };
const RUNNERS = [
  { host: nodeTest, ...ALL },
  { host: mocha, ...ALL },
  { host: vitest, ...ALL },
  { host: jestAsModules, ...ALL, type: 'module' },
  { host: jest, ...ALL, importsModules: false },
  ...(browser
    ? [
        {
          host: { ...browser, args: browser.args.map((arg) => arg.replace('conformance.config', 'table.config')) },
          ...ALL,
          requires: false,
        },
      ]
    : []),
];

const BROWSER_CONFIG = `import base from './conformance.config.js';
  export default { ...base, optimizeDeps: { entries: ['table.spec.ts'] }, test: { ...base.test, include: ['table.spec.ts'] } };`;

test.each(RUNNERS)(
  'under $host.name, a stub on a package answers with no setting',
  async ({ host, type, ...abilities }) => {
    const { files, cells } = tableProject(abilities);
    const run = await runHost(host, {
      files: { ...files, 'table.config.js': BROWSER_CONFIG },
      packageJson: type ? { type } : {},
    });
    expect(failuresOf(run), run.output.slice(-2000)).toEqual([]);
    expect(run.tests, run.output.slice(-2000)).toHaveLength(cells);
  },
);
