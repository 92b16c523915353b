// The text of the modules that a project's Vite server has made, as Vitest's V8 provider reads it.
import { fileKey, pathWithin } from '../../../../src/paths.js';
import { controlsOf, type Control } from '../server/control.js';
import { isNative, type ProjectConfig } from '../server/project.js';
import { withoutQuery } from '../server/rewriter.js';
import type { Text } from './alignment.js';

interface Pipeline {
  transformRequest(url: string): Promise<Text | null>;
  moduleGraph: { invalidateAll(): void };
}

interface Server extends Pipeline {
  config: { plugins: readonly { name: string }[] };
  environments?: Record<string, Pipeline>;
}

/**
 * Up to Vitest 3, the provider reads what the workers were sent from these caches.
 * https://github.com/vitest-dev/vitest/blob/v3.2.4/packages/vite-node/src/server.ts
 */
interface ViteNode {
  fetchCaches: Record<string, Map<string, { result: Partial<Text> }>>;
  transformRequest(id: string, file: string, mode: string): Promise<Text | null>;
}

export interface CoveredProject {
  config: ProjectConfig;
  /** `server` in Vitest 2. */
  vite?: Server;
  server?: Server;
  vitenode?: ViteNode;
  browser?: { vite: Server };
}

const serversOf = ({ vite, browser, ...older }: CoveredProject): Server[] =>
  [vite ?? older.server, browser?.vite].filter((server) => !!server);

export const controlsIn = (project: CoveredProject): Control[] =>
  serversOf(project).flatMap((server) => controlsOf(server.config.plugins));

export const runsInBrowser = (project: CoveredProject): boolean => !!project.config.browser.enabled;

/** A browser names a script by its path on the server, and Node by a `file:` URL. Either may end in a query. */
export function idOf(project: CoveredProject, url: string): string {
  if (url.startsWith('file:')) return fileKey(url.replace('?', '%3F'));
  const { root } = project.config;
  const path = fileKey(`file://${url.replace(/^\/@fs/, '').replace('?', '%3F')}`);
  return url.startsWith('/@fs') || pathWithin(root, path) ? path : root + path;
}

/** Up to Vitest 3, a script is named by its file alone, so it may be any of that file's modules, such as a component's style. */
export function idsOf(project: CoveredProject, environment: string, url: string): string[] {
  const id = idOf(project, url);
  const cached = runsInBrowser(project) ? undefined : project.vitenode?.fetchCaches[environment];
  return cached ? [...cached.keys()].filter((key) => fileKey(withoutQuery(key)) === id) : [id];
}

/** `undefined` if the server has no such module. */
export async function textOf(project: CoveredProject, environment: string, id: string): Promise<Text | undefined> {
  if (isNative(project.config)) return undefined;
  if (project.vitenode && !runsInBrowser(project)) {
    const { code, map } = project.vitenode.fetchCaches[environment]?.get(id)?.result ?? {};
    return code === undefined ? undefined : { code, map };
  }
  const { environments } = serversOf(project).at(runsInBrowser(project) ? -1 : 0) as Server;
  const pipeline = environments?.[runsInBrowser(project) ? 'client' : environment];
  const result = await pipeline?.transformRequest(id).catch(() => null);
  return result ? { code: result.code, map: result.map } : undefined;
}

export function forgetModules(project: CoveredProject): void {
  for (const server of serversOf(project)) {
    for (const { moduleGraph } of server.environments ? Object.values(server.environments) : [server]) {
      moduleGraph.invalidateAll();
    }
  }
}

function pause(project: CoveredProject, isPaused: boolean): void {
  for (const control of controlsIn(project)) control.isPaused = isPaused;
  forgetModules(project);
}

/** Has the project's servers give their modules as they are without powerseam, until `undos` are run. */
export async function servePlain(
  project: CoveredProject,
  isIncluded: (file: string) => boolean,
  undos: (() => void)[],
): Promise<void> {
  pause(project, true);
  undos.push(() => pause(project, false));
  const { vitenode } = project;
  for (const [mode, cache] of Object.entries(vitenode?.fetchCaches ?? {})) {
    for (const [id, entry] of cache) {
      const { result } = entry;
      if (result.code === undefined || !isIncluded(withoutQuery(id))) continue;
      // Its file may be gone by now, and the provider then reports it by what it was sent.
      const { code, map } = (await vitenode?.transformRequest(id, id, mode).catch(() => null)) ?? result;
      entry.result = { code, map };
      undos.push(() => (entry.result = result));
    }
  }
}
