// The test that the printed lines are meant for: where it lies, and how it names modules.
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { pathWithin } from '../../../src/paths.js';
import { nearestPackage } from '../../project/settings.js';
import { isTypeScript, specifierOf } from '../code.js';
import { isFolder } from '../files.js';
import type { Source } from './reading/source.js';

export interface TestFile {
  path: string;
  format: 'module' | 'commonjs';
  specifierOf(file: string): string;
}

const TEST_FOLDERS = ['test', 'tests', 'spec', '__tests__'];

/** Beside the file if the project keeps its tests among its sources, and otherwise in its folder of tests. */
function usualPath(file: string, root: string): string {
  const name = basename(file).replace(/\.[^.]+$|$/, '.test') + (isTypeScript(file) ? '.ts' : '.js');
  const beside = join(dirname(file), '__tests__');
  if (isFolder(beside)) return join(beside, name);
  const [top, ...below] = pathWithin(root, file)?.split('/') ?? [];
  const neighbours =
    top && below.length > 0
      ? globSync('**/*.{test,spec}.*', { cwd: join(root, top), ignore: ['**/node_modules/**'] })
      : readdirSync(dirname(file)).filter((each) => /\.(test|spec)\./.test(each));
  if (neighbours.length > 0) return join(dirname(file), name);
  return join(root, TEST_FOLDERS.find((folder) => isFolder(join(root, folder))) ?? 'test', name);
}

function formatOf(path: string, source: Source, manifest: Record<string, unknown>): TestFile['format'] {
  if (isTypeScript(path) || path.endsWith('.mjs')) return 'module';
  if (path.endsWith('.cjs')) return 'commonjs';
  const isModule = manifest.type === 'module' || source.parsed.format === 'module';
  return isModule || hasDependency(manifest, 'vitest') ? 'module' : 'commonjs';
}

const hasDependency = (manifest: Record<string, unknown>, name: string): boolean =>
  Object.hasOwn({ ...(manifest.dependencies as object), ...(manifest.devDependencies as object) }, name);

export function testFileFor(source: Source, given?: string): TestFile {
  const found = nearestPackage(dirname(source.path));
  const manifest: Record<string, unknown> = { ...found };
  const usual = usualPath(source.path, found?.folder ?? dirname(source.path));
  const isFolderGiven = given !== undefined && (isFolder(given) || !extname(given));
  const path = given === undefined ? usual : resolve(given, isFolderGiven ? basename(usual) : '');
  // TypeScript is imported as the file itself imports it. Node's own rule needs an extension, and Jest's none.
  const ownStyle = /\bfrom\s*["']\.\.?\/[^"']*?(\.js|\.ts)?["']/.exec(source.lines.join('\n'));
  const ending = ownStyle
    ? (ownStyle[1] ?? '')
    : manifest.type === 'module' && !hasDependency(manifest, 'jest')
      ? '.js'
      : '';
  return {
    path,
    format: formatOf(path, source, manifest),
    specifierOf(file) {
      const specifier = specifierOf(file, path);
      if (ending === '.ts' || !isTypeScript(path)) return specifier;
      return specifier.replace(/\.([cm])ts$/, '.$1js').replace(/\.tsx?$/, ending);
    },
  };
}
