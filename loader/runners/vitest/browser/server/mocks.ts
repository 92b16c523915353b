// What a page needs of its server for `mockModule`.
import type { Plugin } from 'vitest/config';
import { asWritten } from '../../../../../src/written-text.js';
import { exportNamesOf } from '../../../../project/mocks/export-names.js';
import { readLinks, type Link } from '../../../../project/mocks/links.js';
import { packageOf } from '../../../../project/selection.js';
import { withoutQuery } from '../../server/rewriter.js';
import type { Environment, ModuleNode } from './vite.js';

/** A page fetches all of a file's imports before it runs any. Vitest turns them into `import()` in a file that hoists. */
export const hoistingPlugin: Plugin = {
  name: 'powerseam:hoisting',
  applyToEnvironment: ({ name }) => name === 'client',
  transform(code, id) {
    const mocks =
      /\bmockModule\b/.test(code) && /['"]powerseam['"]/.test(code) && /\.[cm]?[jt]sx?$/.test(withoutQuery(id));
    return mocks && !packageOf(id) ? { code: `${code}\n;vi.hoisted(() => {});`, map: null } : undefined;
  },
};

const is = (module: ModuleNode | undefined, id: string): boolean => withoutQuery(module?.id ?? '') === id;

async function staticLinks({ moduleGraph }: Environment, importer: ModuleNode, id: string): Promise<Link[]> {
  if (![...importer.importedModules].some((module) => is(module, id))) return [];
  const { links } = readLinks(importer.transformResult?.code ?? '');
  const urlOf = ({ specifier }: Link): string => specifier.replace(/^\/@id\//, '');
  const targets = await Promise.all(
    links.map((link) => moduleGraph.getModuleByUrl(urlOf(link)).catch(() => undefined)),
  );
  return links.filter((_, index) => is(targets[index], id));
}

export async function importerAmong(
  environment: Environment,
  id: string,
  files: string[],
): Promise<string | undefined> {
  for (const module of files.flatMap((file) => [...(environment.moduleGraph.getModulesByFile(file) ?? [])])) {
    if ((await staticLinks(environment, module, id)).length > 0) return module.file ?? undefined;
  }
  return undefined;
}

function namesAskedBy({ names, namespace }: Link, code: string): string[] {
  const members = namespace ? code.split(`${namespace.name}.`).slice(1) : [];
  return [...names, ...members.flatMap((rest) => /^[\w$]+/.exec(rest)?.[0] ?? [])];
}

/** Its own exports, and the names that any module which the file leads to asks of it. */
export async function namesOf(environment: Environment, id: string, importer: string): Promise<string[]> {
  const bundle = environment.depsOptimizer?.metadata.depInfoList.find(({ file }) => file === id);
  const names = new Set(exportNamesOf(bundle?.src ?? id));
  const reached = new Set(environment.moduleGraph.getModulesByFile(importer));
  for (const module of reached) {
    if (is(module, id) || environment.depsOptimizer?.isOptimizedDepFile(module.id ?? '')) continue;
    // A module that cannot be transformed is reported if the page asks for it.
    const result = module.transformResult ?? (await environment.transformRequest(module.url).catch(() => null));
    const links = await staticLinks(environment, module, id);
    for (const name of links.flatMap((link) => namesAskedBy(link, asWritten(result?.code ?? '')))) names.add(name);
    for (const imported of module.importedModules) reached.add(imported);
  }
  return [...names];
}
