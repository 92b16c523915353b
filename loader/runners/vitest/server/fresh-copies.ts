// A fresh copy is a module's id with a query, and many plugins would pass over that id, as one that looks for /\.ts$/
// does. So the plugins are shown the id without it.
import { fileKey } from '../../../../src/paths.js';
import { firstCopyOf, searchCycle, SPECIFIERS } from '../../../project/cycles.js';
import { unknownVitest } from '../unknown-vitest.js';

/** https://github.com/vitejs/vite/blob/v7.0.0/packages/vite/src/node/server/pluginContainer.ts */
interface Container {
  resolveId(id: string, ...rest: unknown[]): Promise<{ id: string } | null>;
  load(id: string, ...rest: unknown[]): Promise<unknown>;
  transform(code: string, id: string, ...rest: unknown[]): Promise<{ code: string }>;
}

interface Pipeline {
  pluginContainer: Container;
  moduleGraph: { ensureEntryFromUrl(url: string): Promise<unknown>; getModuleById(id: string): unknown };
}

const FRESH = /([?&])(powerseam-fresh=[\w-]+)(&?)/;

const plainId = (id: string): string => id.replace(FRESH, (_, before: string, __, after: string) => after && before);

export const withQuery = (id: string, query: string): string => `${id}${id.includes('?') ? '&' : '?'}${query}`;

/** An expression for a module's id, which is found again in the module's text if that turns out to be a fresh copy. */
export const idExpression = (id: string): string => `/*powerseam-id*/${JSON.stringify(id)}`;

const joined = new WeakSet<Container>();

/** Points a copy's imports of the modules in its cycle to their own copies. */
async function withinCycle(code: string, id: string, container: Container): Promise<string> {
  const copy = firstCopyOf(id);
  if (!copy) return code;
  const fileOf = async (specifier: string, importer: string): Promise<string | undefined> =>
    (await container.resolveId(specifier, importer).catch(() => null))?.id;
  const search = searchCycle(copy.root);
  let step = search.next();
  while (!step.done) step = search.next(await fileOf(...step.value));
  const urls = new Map<string, string>();
  for (const [, , , specifier = ''] of step.value.size > 0 ? code.matchAll(SPECIFIERS) : []) {
    const file = fileKey((await fileOf(specifier, plainId(id))) ?? '');
    if (step.value.has(file)) urls.set(specifier, `/@fs/${encodeURI(file.replace(/^\//, ''))}?${copy.queryFor(file)}`);
  }
  return code.replace(SPECIFIERS, (text, before: string, _, specifier: string) =>
    urls.has(specifier) && !before.startsWith('require') ? before + JSON.stringify(urls.get(specifier)) : text,
  );
}

function hideQuery({ pluginContainer: container, moduleGraph }: Pipeline): void {
  const { resolveId, load, transform } = (container as Partial<Container> | undefined) ?? {};
  if (!resolveId || !load || !transform) throw unknownVitest('its plugin container has changed');
  if (joined.has(container)) return;
  joined.add(container);

  container.resolveId = async (id, ...rest) => {
    const query = FRESH.exec(id)?.[2];
    const resolved = await resolveId.call(container, query ? plainId(id) : id, ...rest);
    return resolved && query ? { ...resolved, id: withQuery(resolved.id, query) } : resolved;
  };
  container.load = (id, ...rest) => load.call(container, plainId(id), ...rest);
  container.transform = async (code, id, ...rest) => {
    const plain = plainId(id);
    if (plain === id) return transform.call(container, code, id, ...rest);
    // Vite's own plugins look the module up.
    if (!moduleGraph.getModuleById(plain)) await moduleGraph.ensureEntryFromUrl(plain);
    const result = await transform.call(container, code, plain, ...rest);
    const own = result.code.replace(idExpression(plain), () => idExpression(id));
    return { ...result, code: await withinCycle(own, id, container) };
  };
}

/** From Vite 6, each of a server's environments has a pipeline of its own. */
export function serveFreshCopies(server: object): void {
  const { environments } = server as { environments?: Record<string, Pipeline> };
  for (const pipeline of environments ? Object.values(environments) : [server as Pipeline]) hideQuery(pipeline);
}
