// Chooses names for the throwaway files: a test that the runner will find, and a module that powerseam will prepare.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { fileKey, pathWithin } from '../../../../src/paths.js';
import { createSelector } from '../../../project/selection.js';
import { loadSettings } from '../../../project/settings.js';
import { isFolder } from '../../files.js';

/** Where one of a runner's projects looks for tests. */
export interface Search {
  root: string;
  globs: string[];
  finds(file: string): boolean;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const USUAL_FOLDERS = ['', 'test', 'tests', '__tests__', 'spec', 'src', 'src/__tests__'];
const USUAL_ENDINGS = ['.test', '.spec', '-test', '-spec', '_test', '_spec', '.e2e-spec', 'Test', 'Spec', ''];

/** Globs are from the root, or absolute. One that starts with `!` leaves files out. */
export function searchByGlobs(root: string, patterns: string[]): Search {
  const globs = patterns.filter((glob) => !glob.startsWith('!'));
  const leftOut = patterns.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const matches = (file: string, list: string[]): boolean =>
    [fileKey(file), pathWithin(root, file) ?? []].flat().some((path) => picomatch.isMatch(path, list, { dot: true }));
  return { root, globs, finds: (file) => matches(file, globs) && !matches(file, leftOut) };
}

/** A path that the glob matches, if it is not too clever. */
function exampleOf(glob: string, name: string): string {
  return glob
    .replace(/[?*!]\([^()]*\)/g, '')
    .replace(/[@+]?\(([^()|]*)[^()]*\)|\{([^{},]*)[^{}]*\}|\[([^\]])[^\]]*\]/g, '$1$2$3')
    .replace(/\*\*\/(?=[^/]*\*|.*\/)/g, '')
    .replace(/\.\*$/, '.js')
    .replace(/\*+$/, `${name}.js`)
    .replace(/\*+/g, name);
}

function* candidatesFor({ root, globs, finds }: Search, name: string): Generator<string> {
  // Beside a real test, ours goes through the same compiler.
  const scripts = globSync('**/*.{js,jsx,ts,tsx,cjs,mjs,cts,mts}', { cwd: root, ignore: ['**/node_modules/**'] });
  for (const test of scripts
    .sort()
    .map((file) => join(root, file))
    .filter(finds)
    .slice(0, 20)) {
    const [folder, file] = [dirname(test), basename(test)];
    yield* [`${name}-${file}`, file.replace(/(?=\.)/, `-${name}`), `${name}/${file}`].map((each) => join(folder, each));
  }
  for (const glob of globs) yield resolve(root, exampleOf(glob, name));
  for (const folder of USUAL_FOLDERS) {
    for (const ending of USUAL_ENDINGS)
      yield* ['js', 'ts'].map((kind) => join(root, folder, `${name}${ending}.${kind}`));
  }
}

export function testFileFor(search: Search, name: string): string | undefined {
  for (const file of candidatesFor(search, name)) {
    const isOurs = file.includes(name) && !existsSync(file);
    if (isOurs && SCRIPT.test(file) && !file.endsWith('.d.ts') && search.finds(file)) return file;
  }
  return undefined;
}

/** Among the project's own sources if it can be, since the settings may take in nothing else. */
export function subjectFileFor(test: string, name: string): string {
  const settings = loadSettings(firstExisting(dirname(test)));
  const whyLeftOut = createSelector(settings);
  const file = `${name}-subject${extname(test).replace(/x$/, '')}`;
  const usual = ['src', 'lib', 'app'].map((folder) => join(settings.root, folder)).filter(isFolder);
  const included = (settings.include ?? []).map((glob) => join(settings.root, picomatch.scan(glob).base));
  const candidates = [...usual, dirname(test), ...included.filter(isFolder)].map((folder) => join(folder, file));
  return candidates.find((each) => !whyLeftOut(each)) ?? join(dirname(test), file);
}

const firstExisting = (folder: string): string => (isFolder(folder) ? folder : firstExisting(dirname(folder)));
