import { relative, resolve } from 'node:path';
import { findUp } from '../../files.js';
import { DraftFile } from '../editing/draft.js';
import { addPreload } from '../editing/preloads.js';
import { readConfig } from '../editing/syntax.js';
import { stringsAmong, valuesUnder } from '../editing/values.js';
import type { Launch } from '../project/launch.js';
import { flagsAmong, valuesOf, word } from '../project/shell.js';
import { searchByGlobs, testFileFor } from '../proof/places.js';
import { isInScript, LOADED_BY_NODE, REGISTER, type Runner } from './runner.js';

const CONFIG_NAMES = ['ava.config.js', 'ava.config.cjs', 'ava.config.mjs'];
const DEFAULT_FILES = ['**/*.{test,spec}.*', '**/test-*', '**/{test,tests,__tests__}/**/*'];
const NEVER_TESTS = ['!**/_*.*', '!**/{helper,fixture}?(s)/**', '!**/__{helper,fixture}?(s)__/**'];

function configOf({ folder, args, owner }: Launch): { path: string; section?: string } {
  const given = valuesOf(args, '--config').at(-1);
  const path = given ? resolve(folder, given) : !owner.manifest.ava && findUp(owner.folder, CONFIG_NAMES);
  return path ? { path } : { path: owner.file, section: 'ava' };
}

/** A path on AVA's command line only chooses among the files that its config takes in. */
function testFileOf(launch: Launch, name: string): string | undefined {
  const { path, section } = configOf(launch);
  const config = readConfig(new DraftFile(path));
  const under = (...keys: string[]): ReturnType<typeof valuesUnder> =>
    valuesUnder(config, config.exported, ...(section ? [section] : []), ...keys);
  const files = stringsAmong(under('files'));
  const globs = files.some((glob) => !glob.startsWith('!')) ? files : [...DEFAULT_FILES, ...files];
  const listed = stringsAmong(under('extensions'));
  const hasTypeScript = listed.includes('ts') || under('extensions', 'ts').length > 0;
  const extension = hasTypeScript ? 'ts' : (listed[0] ?? 'js');
  const search = searchByGlobs(launch.owner.folder, [...globs, ...NEVER_TESTS]);
  const isRun = (file: string): boolean => search.finds(file) && file.endsWith(`.${extension}`);
  return testFileFor({ ...search, finds: isRun }, name) ?? testFileFor(search, name);
}

export const ava: Runner = {
  name: 'AVA',
  package: { name: 'ava', oldest: '4' },
  programs: ['ava'],
  flags: { '--config': 1, '--node-arguments': 1, '--no-worker-threads': 0 },

  setUp(launch, draft) {
    if (isInScript(launch)) return;
    const { path, section } = configOf(launch);
    addPreload(draft.open(path), { section, key: 'require', module: REGISTER });
  },

  byHand: ["Add this to AVA's config, ahead of anything else that it requires:", `  "require": ["${REGISTER}"]`],

  trial(launch, { name }) {
    const tests = [testFileOf(launch, name) ?? []].flat();
    return {
      tests,
      dialect: {
        ...LOADED_BY_NODE,
        imports: ['test', 'ava'],
        test: (title) => `test.serial(${title}, (t) => { check(); t.pass(); });`,
      },
      args: [...flagsAmong(launch.args, ava.flags), ...tests.map((test) => word(relative(launch.folder, test)))],
    };
  },
};
