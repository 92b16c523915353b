// Has the V8 provider make its report from what it would have been given without powerseam: the plain text of each
// module, and counts that fit that text.
import { readFile, writeFile } from 'node:fs/promises';
import { withoutQuery } from '../server/rewriter.js';
import { controlsIn, idOf, servePlain, type CoveredProject } from './modules.js';
import { Scripts, type Script } from './scripts.js';

/** https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/vitest/src/node/coverage.ts */
export interface Provider {
  name: string;
  ctx: {
    projects: (CoveredProject & { name?: string; getName?(): string })[];
    getRootProject?(): CoveredProject;
    getCoreWorkspaceProject?(): CoveredProject;
  };
  /** By project, then by environment: the files that hold each worker's results. */
  coverageFiles: Map<string | symbol, Record<string, Record<string, string> | string[]>>;
  pendingPromises?: Promise<unknown>[];
  isIncluded?(file: string): boolean;
  /** Up to Vitest 3. */
  testExclude?: { shouldInstrument(file: string): boolean };
  generateCoverage(...args: unknown[]): unknown;
  onFileTransform?: unknown;
}

interface Results {
  result: Script[];
  /** In watch mode, the results of a file that did not run again are kept for the next report. */
  isTranslated?: true;
}

const read = async (file: string): Promise<Results> => JSON.parse(await readFile(file, 'utf8')) as Results;

function projectsOf({ ctx }: Provider): { named(name: string | symbol): CoveredProject; all: CoveredProject[] } {
  const root = (ctx.getRootProject ?? ctx.getCoreWorkspaceProject)?.call(ctx) as CoveredProject;
  return {
    named: (name) => ctx.projects.find((project) => (project.name ?? project.getName?.()) === name) ?? root,
    all: [...new Set([root, ...ctx.projects])],
  };
}

const isPrepared = (project: CoveredProject): boolean => controlsIn(project).some(({ settings }) => settings);

export async function withPlainResults(provider: Provider, report: () => unknown): Promise<unknown> {
  await Promise.all(provider.pendingPromises ?? []);
  const projects = projectsOf(provider);
  const isIncluded = (file: string): boolean =>
    provider.isIncluded?.(file) ?? provider.testExclude?.shouldInstrument(file) ?? true;
  const batches = [...provider.coverageFiles].flatMap(([name, byEnvironment]) =>
    Object.entries(isPrepared(projects.named(name)) ? byEnvironment : {}).flatMap(([environment, files]) => {
      const scripts = new Scripts(projects.named(name), environment);
      return Object.values(files).map((file) => ({ file, scripts }));
    }),
  );
  const reported = ({ result, isTranslated }: Results, { project }: Scripts): Script[] =>
    result.filter(
      (script) => !isTranslated && !script.isExtendedContext && isIncluded(withoutQuery(idOf(project, script.url))),
    );

  // Each file is read twice, since all of them together may not fit in memory.
  for (const { file, scripts } of batches) {
    for (const script of reported(await read(file), scripts)) await scripts.notePrepared(script);
  }
  const undos: (() => void)[] = [];
  try {
    for (const project of projects.all.filter(isPrepared)) await servePlain(project, isIncluded, undos);
    for (const { file, scripts } of batches) {
      const results = await read(file);
      for (const script of reported(results, scripts)) script.functions = await scripts.translate(script);
      await writeFile(file, JSON.stringify({ ...results, isTranslated: true }));
    }
    return await report();
  } finally {
    for (const undo of undos) undo();
  }
}
