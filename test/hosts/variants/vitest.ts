import type { Variant } from '../support/conformance.js';
import { readJestReport, REPORT } from '../support/reports.js';

export const vitestAt = (major: number): Variant => ({
  name: `Vitest ${major}`,
  fixture: `vitest-${major}`,
  args: [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--testTimeout=60000',
    '--reporter=dot',
    '--reporter=json',
    `--outputFile=${REPORT}`,
  ],
  readReport: readJestReport,
  nodes: major < 5 ? [20, 26] : [22, 26],
  entries: 2,
});

export const vitest = vitestAt(4);

export const variants: Variant[] = [3, 4, 5].map(vitestAt).flatMap((base) => {
  const variant = (name: string, ...args: string[]) => ({
    ...base,
    name: `${base.name}, ${name}`,
    args: [...base.args, ...args],
  });
  return [
    variant('forks', '--pool=forks'),
    variant('threads', '--pool=threads'),
    { ...variant('isolate: false', '--isolate=false', '--maxWorkers=1'), entries: undefined },
    variant('projects', '--config=projects.config.js'),
    variant('jsdom', '--environment=jsdom'),
  ];
});
