// Each project that runs tests needs the plugin, in its own config or by inheriting the root's.
import { dirname, join, resolve } from 'node:path';
import type { Node, ObjectExpression } from '@babel/types';
import { globSync } from 'tinyglobby';
import { isModuleForNode } from '../../../code.js';
import { findIn, findUp, isFile } from '../../../files.js';
import { Unsafe, type Draft } from '../../editing/draft.js';
import { addImport, calls, reaches } from '../../editing/imports.js';
import { addToList } from '../../editing/lists.js';
import { isCode, readConfig, type Config } from '../../editing/syntax.js';
import { objectsOf, stringsAmong, valuesUnder } from '../../editing/values.js';
import type { Launch } from '../../project/launch.js';
import { valuesOf } from '../../project/shell.js';

const named = (stems: string[], extensions: string[]): string[] =>
  stems.flatMap((stem) => extensions.map((end) => `${stem}.${end}`));

/** In Vitest's own order of choice. */
const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];
const CONFIG_NAMES = named(['vitest.config', 'vite.config'], EXTENSIONS);
const WORKSPACE_NAMES = named(['vitest.workspace', 'vitest.projects'], [...EXTENSIONS, 'json']);
const LAST_WITH_WORKSPACE_FILE = 3;
/** From this version, a config is not looked for in the folders above, and a project inherits the root's. */
const SELF_CONTAINED = 5;

export const NEW_CONFIG = `import { powerseam } from 'powerseam/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [powerseam()] });
`;

function createConfig(folder: string, draft: Draft): void {
  const plain = join(folder, 'vitest.config.js');
  draft.open(isModuleForNode(plain) ? plain : join(folder, 'vitest.config.mjs')).insert(0, NEW_CONFIG);
}

function addPlugin(config: Config, objects: ObjectExpression[]): void {
  for (const object of objects) {
    if (!config.program) throw new Unsafe(config.file.path, 'a project that is written in JSON can have no plugins');
    if (valuesUnder(config, [object], 'plugins').some((plugin) => calls(config, plugin, 'powerseam'))) continue;
    addImport(config, 'powerseam', 'powerseam/vitest');
    addToList(config, object, { key: 'plugins', item: 'powerseam()', end: 'last', flattens: true });
  }
}

function setUpFile(path: string | undefined, folder: string, draft: Draft): void {
  if (!path) return createConfig(folder, draft);
  const config = readConfig(draft.open(path));
  if (!reaches(config, 'powerseam')) addPlugin(config, objectsOf(config));
}

/** Gives whether any of the projects takes its plugins from the root. */
function setUpProjects(config: Config, projects: Node[], draft: Draft, major: number): boolean {
  const folder = dirname(config.file.path);
  const options = {
    cwd: folder,
    onlyFiles: false,
    absolute: true,
    expandDirectories: false,
    ignore: ['**/node_modules/**'],
  };
  for (const path of globSync(stringsAmong(projects), options)
    .map((each) => resolve(each))
    .sort()) {
    if (!isFile(path)) setUpFile(findIn(path, CONFIG_NAMES), path, draft);
    else if (isCode(path)) setUpFile(path, folder, draft);
  }
  const inline = projects.filter((project) => project.type !== 'StringLiteral');
  let inherits = false;
  for (const object of inline.length > 0 ? objectsOf(config, inline) : []) {
    const [base] = valuesUnder(config, [object], 'extends');
    if (base?.type === 'StringLiteral') setUpFile(resolve(folder, base.value), folder, draft);
    else if (base ? base.type === 'BooleanLiteral' && base.value : major >= SELF_CONTAINED) inherits = true;
    else addPlugin(config, [object]);
  }
  return inherits;
}

export function setUpVitest({ folder, args }: Launch, draft: Draft, major: number): void {
  const root = resolve(folder, valuesOf(args, '--root', '-r').at(-1) ?? '.');
  const given = valuesOf(args, '--config', '-c').at(-1);
  const path = given ? resolve(root, given) : (major < SELF_CONTAINED ? findUp : findIn)(root, CONFIG_NAMES);
  if (path && !isFile(path)) throw new Unsafe(path, 'there is no such file');

  const config = path ? readConfig(draft.open(path)) : undefined;
  const listed = config
    ? ['projects', 'workspace'].flatMap((key) => valuesUnder(config, config.exported, 'test', key))
    : [];
  const workspace = major <= LAST_WITH_WORKSPACE_FILE && findIn(path ? dirname(path) : root, WORKSPACE_NAMES);
  let isRootUsed = true;
  if (config && listed.length > 0) {
    isRootUsed = setUpProjects(config, listed, draft, major);
  } else if (workspace) {
    const list = readConfig(draft.open(workspace));
    isRootUsed = setUpProjects(list, valuesUnder(list, list.exported), draft, major);
  }
  if (!isRootUsed) return;
  // A call within one of the projects does not serve the others.
  if (config && listed.length > 0) addPlugin(config, objectsOf(config));
  else setUpFile(path, root, draft);
}
