// A config in code is wrapped in `withPowerseam`. One in JSON names a runner of ours.
import { basename, dirname, resolve } from 'node:path';
import type { Node, ObjectExpression } from '@babel/types';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { fileKey } from '../../../../../src/paths.js';
import { findIn, isFile } from '../../../files.js';
import { Unsafe, type Draft } from '../../editing/draft.js';
import { addImport, calls } from '../../editing/imports.js';
import { addProperty } from '../../editing/lists.js';
import { addToScript } from '../../editing/scripts.js';
import { endOf, readConfig, startOf, type Config } from '../../editing/syntax.js';
import { isObject, objectsOf, stringsAmong, valuesUnder } from '../../editing/values.js';
import type { Launch } from '../../project/launch.js';
import { programOf, valuesOf } from '../../project/shell.js';
import { isInScript } from '../runner.js';

export const RUNNER = 'powerseam/jest/runner';
const CONFIG_NAMES = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((extension) => `jest.config.${extension}`);

const configAt = (path: string): string | undefined =>
  isFile(path) ? path : findIn(path, [...CONFIG_NAMES, 'package.json']);

function wrap(config: Config): void {
  const { file, exported, program } = config;
  if (exported.length === 0) throw new Unsafe(file.path, 'it has no `export default` or `module.exports =`');
  if (calls(config, program as Node, 'withPowerseam')) return;
  addImport(config, 'withPowerseam', 'powerseam/jest');
  for (const node of exported) {
    file.insert(startOf(node), 'withPowerseam(');
    file.insert(endOf(node), node.type === 'FunctionDeclaration' ? ');' : ')');
  }
}

function nameRunner(config: Config, object: ObjectExpression): void {
  const [runner] = stringsAmong(valuesUnder(config, [object], 'runner'));
  if (runner === undefined) return addProperty(config, object, 'runner', `"${RUNNER}"`, 'first');
  if (runner !== RUNNER) throw new Unsafe(config.file.path, `it names a runner already, ${runner}`);
}

function projectPaths(config: Config, root: Node[], projects: Node[]): string[] {
  const folder = dirname(config.file.path);
  const rootDir = resolve(folder, stringsAmong(valuesUnder(config, root, 'rootDir'))[0] ?? '.');
  return stringsAmong(projects).flatMap((entry) => {
    const pattern = fileKey(entry.replace(/^<rootDir>[\\/]?/, '')) || '.';
    if (!isDynamicPattern(pattern)) return resolve(rootDir, pattern);
    const options = { cwd: rootDir, onlyFiles: false, absolute: true, expandDirectories: false };
    return globSync(pattern, options).filter((path) => !isFile(path) || /\.([cm]?[jt]s|json)$/.test(path));
  });
}

function setUpConfig(path: string, draft: Draft, passed: string[]): void {
  const config = readConfig(draft.open(path));
  const root = basename(path) === 'package.json' ? valuesUnder(config, config.exported, 'jest') : config.exported;
  if (!config.program && root.length === 0) {
    return addProperty(
      config,
      objectsOf(config)[0] as ObjectExpression,
      'jest',
      `{\n\t"runner": "${RUNNER}"\n}`,
      'last',
    );
  }
  const [elsewhere] = stringsAmong(root);
  if (elsewhere) return setUpConfig(resolve(dirname(path), elsewhere), draft, passed);

  const projects = valuesUnder(config, root, 'projects');
  const configs = projectPaths(config, root, projects).flatMap((each) => configAt(each) ?? []);
  for (const other of configs)
    if (other !== path && !passed.includes(other)) setUpConfig(other, draft, [...passed, path]);

  const runsTests = projects.length === 0 || configs.includes(path);
  if (config.program) {
    if (runsTests || stringsAmong(projects).length < projects.length) wrap(config);
  } else {
    // A project does not inherit the key.
    const objects = [...(runsTests ? objectsOf(config, root) : []), ...projects.filter(isObject)];
    for (const object of objects) nameRunner(config, object);
  }
}

export function setUpJest(launch: Launch, draft: Draft): void {
  if (isInScript(launch)) return;
  const { folder, args, owner, program } = launch;
  const given = valuesOf(args, '--config', '-c').at(-1);
  // react-scripts builds the config itself, and allows few keys in package.json.
  const hasNoFile = programOf(program) !== 'jest' || given?.startsWith('{') || valuesOf(args, '--projects').length > 0;
  if (hasNoFile) return addToScript(draft, owner, program, `--runner=${RUNNER}`);
  const path = configAt(resolve(folder, given ?? '.'));
  if (given && !path) throw new Unsafe(resolve(folder, given), 'there is no such file');
  setUpConfig(path ?? owner.file, draft, []);
}
