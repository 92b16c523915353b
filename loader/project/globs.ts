// The files that a glob of `suppressStaticInitializationFor` stands for.
import fs from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { GlobMatch } from '../../src/for-adapters.js';
import { fileKey, pathWithin } from '../../src/paths.js';
import { loadGlobs } from './lazy.js';
import type { Selector } from './selection.js';
import { readText } from './text.js';

const { existsSync, readdirSync, realpathSync, statSync } = fs;

const SCRIPT = /(?<!\.d)\.([cm]?[jt]sx?|vue|svelte)$/;
const NAMED_AS_TEST =
  /(^|\/)(__tests__|__mocks__)\/|[.](test|spec)\.\w+$|(^|\/)(setup[-_.]?tests?|(tests?|jest|vitest|mocha)[-_.]?setup)\.\w+$/i;
const USES_A_RUNNER =
  /\b(from|import|require\()\s*['"](powerseam|vitest|node:test|@jest\/globals|mocha|ava|tape|qunit)['"]|^(describe|(before|after)(Each|All))\(|\bmocha(Hooks|GlobalSetup)\b/m;

function scriptsUnder(folder: string, seen = new Set<string>()): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory() || seen.has(realpathSync(folder))) return [];
  seen.add(realpathSync(folder));
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === 'node_modules' || entry.name === '.git') return [];
    const isFile = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false })?.isFile() : entry.isFile();
    return isFile ? (SCRIPT.test(path) ? [path] : []) : scriptsUnder(path, seen);
  });
}

/** What Node's and Mocha's options load ahead of the tests. */
function preloaded(root: string): Set<string> {
  const files = ['js', 'cjs', 'json', 'jsonc', 'yml', 'yaml'].map((type) => join(root, `.mocharc.${type}`));
  const options = [...process.execArgv, ...process.argv.slice(2), process.env.NODE_OPTIONS ?? ''];
  const words = [...options, ...files.filter(existsSync).map(readText)].join(' ').split(/[\s='",[\]]+/);
  return new Set(words.filter(Boolean).map((word) => fileKey(resolve(word))));
}

export interface Project {
  root: string;
  whyLeftOut: Selector;
  /** Those that the runner's configuration names. */
  setUpFiles?: readonly string[];
}

/** Test and set-up files are left out, and so is what the settings do not prepare. */
export function matchGlob(glob: string, importer: string, words: string[], project: Project): GlobMatch {
  const picomatch = loadGlobs();
  const { base, glob: pattern } = picomatch.scan(glob);
  const folder = resolve(dirname(importer), base);
  const matches = picomatch(pattern, { dot: true });
  const setUp = new Set([...preloaded(project.root), ...[importer, ...(project.setUpFiles ?? [])].map(fileKey)]);
  // The folder of tests that the asking file lies in, where the glob reaches into it from outside.
  const tests = /^(.*?\/)?(tests?|specs?)\//.exec(pathWithin(folder, importer) ?? '')?.[0];
  const unseen = new Set(words);
  const files = scriptsUnder(folder).flatMap((path) => {
    const inner = fileKey(relative(folder, path));
    // As in an import, `.js` may stand for `.ts`.
    if (!matches(inner) && !matches(inner.replace(/\.([cm]?)tsx?$/, '.$1js'))) return [];
    const file = realpathSync(path);
    const isSetUp = [fileKey(file), fileKey(file).replace(/\.\w+$/, '')].some((key) => setUp.has(key));
    if (isSetUp || NAMED_AS_TEST.test(inner) || (tests && inner.startsWith(tests)) || project.whyLeftOut(file))
      return [];
    const text = readText(file);
    if (USES_A_RUNNER.test(text)) return [];
    for (const word of unseen) if (text.includes(word)) unseen.delete(word);
    return [file];
  });
  return { files, unseen: [...unseen] };
}
