import type { Variant } from '../support/conformance.js';
import { readJestReport, REPORT } from '../support/reports.js';

/** `version` names a fixture: 2 is 2.0.0, '3.0' is 3.0.0, and the later ones are the last of their line. */
export const vitestAt = (version: number | string): Variant => ({
  name: `Vitest ${version}`,
  fixture: `vitest-${version}`,
  args: [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--testTimeout=60000',
    '--reporter=dot',
    '--reporter=json',
    `--outputFile=${REPORT}`,
  ],
  readReport: readJestReport,
  nodes: Number(version) < 5 ? [20, 26] : [22, 26],
  entries: 2,
  // Vite 5 does not hoist exported functions, so that spec's import cycle fails without powerseam too.
  without: version === 2 ? /promises\/invisible/ : undefined,
});

export const vitest = vitestAt(4);

export const variants: Variant[] = [2, '3.0', 3, 4, 5].map(vitestAt).flatMap((base) => {
  const variant = (name: string, ...args: string[]) => ({
    ...base,
    name: `${base.name}, ${name}`,
    args: [...base.args, ...args],
  });
  return [
    variant('forks', '--pool=forks'),
    variant('threads', '--pool=threads'),
    {
      ...variant('isolate: false', '--isolate=false', '--no-file-parallelism'),
      entries: undefined,
      // Vitest 2 adds a listener to its worker for each file.
      ownWarning: base.fixture === 'vitest-2' ? /MaxListenersExceededWarning|--trace-warnings/ : undefined,
    },
    // Before Node 24, a vm context has no Symbol.dispose.
    { ...variant('vmThreads', '--pool=vmThreads'), nodes: [26] },
    variant('projects', `--${/-(2|3\.0)$/.test(base.fixture) ? 'workspace' : 'config'}=projects.config.js`),
    variant('jsdom', '--environment=jsdom'),
  ];
});
