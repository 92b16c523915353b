// Runs the shared conformance suite under one variant of a host.
import { cpSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from './installs.js';
import { withProject, writeFiles } from './project.js';
import { runIn, runNode, specsAmong, withHost, type Host } from './run.js';

export interface Variant extends Host {
  /** The major versions of Node that the matrix runs it on: by default, the oldest and the newest that we support. */
  nodes?: number[];
  /** `npm run test:full` runs it too, on the current Node. */
  quick?: boolean;
  /** Imports the specs from this many files (at least 2), which is far cheaper than a process or a realm for each. */
  entries?: number;
  /** Specs that cannot apply to this host, by path. */
  without?: RegExp;
  /** A global that the host leaves out, without which the specs declare fewer tests. */
  lacks?: string;
  /** A warning that the host prints without powerseam too. */
  ownWarning?: RegExp;
}

export const DEFAULT_NODES = [20, 26];

const SUITE = join(ROOT, 'test/conformance');
const WARNING = /warn|deprecat/i;

const specs = specsAmong(readdirSync(SUITE, { recursive: true }) as string[])
  .map((path) => `conformance/${path.replaceAll('\\', '/')}`)
  .sort();

/** The suite goes in conformance/, with the project's runner.ts in place of its own. */
function addSuite(folder: string): void {
  cpSync(SUITE, join(folder, 'conformance'), { recursive: true });
  renameSync(join(folder, 'runner.ts'), join(folder, 'conformance/runner.ts'));
}

/** Neighbours go to different entries, as some specs are about what one file leaves for the next. */
function addEntries(folder: string, chosen: string[], count: number): string[] {
  const entries = Array.from({ length: count }, (_, entry) => {
    const own = chosen.filter((_, index) => index % count === entry);
    return [`conformance/entry-${entry}.spec.ts`, own.map(importOf).join('')];
  });
  writeFiles(folder, Object.fromEntries(entries));
  return entries.map(([path]) => path);
}

const importOf = (spec: string) => `import '${spec.replace('conformance', '.').replace(/ts$/, 'js')}';\n`;

const counted = new Map<string | undefined, Promise<Record<string, number>>>();

/** How many tests each spec declares, found with no runner, so that one which drops tests cannot agree with itself. */
function countTests(lacks?: string) {
  const files = { 'runner.ts': readFileSync(new URL('counting-runner.ts', import.meta.url), 'utf8') };
  return withProject('node', { files, arrange: addSuite }, async (folder) => {
    const script = `${lacks ? `delete globalThis.${lacks};` : ''} await (await import('./conformance/runner.ts')).printCounts(${JSON.stringify(specs)})`;
    const args = ['--import', 'powerseam/register', '--input-type=module', '--eval', script];
    const { code, output } = await runNode(folder, { args });
    expect(code, output).toBe(0);
    return JSON.parse(output);
  });
}

export async function expectConformance(variant: Variant, node?: number): Promise<void> {
  const chosen = specs.filter((spec) => !variant.without?.test(spec));
  if (!counted.has(variant.lacks)) counted.set(variant.lacks, countTests(variant.lacks));
  const counts = await counted.get(variant.lacks)!;
  const { code, output, tests } = await withHost(variant, { arrange: addSuite }, (folder) =>
    runIn(folder, variant, { node, args: variant.entries ? addEntries(folder, chosen, variant.entries) : chosen }),
  );

  const failures = tests.filter(({ state }) => state !== 'passed');
  const described = failures.map(({ title, errors }) => `${title}\n${errors.join('\n').slice(0, 1500)}`);
  expect(failures.length, `${described.join('\n\n')}\n${output.slice(-3000)}`).toBe(0);
  expect(code, output).toBe(0);
  expect(tests.length, output).toBe(chosen.reduce((sum, spec) => sum + counts[spec], 0));
  const warnings = output.split('\n').filter((line) => WARNING.test(line) && !variant.ownWarning?.test(line));
  expect(warnings, warnings.join('\n')).toEqual([]);
}
