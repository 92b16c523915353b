import { basename, join, resolve } from 'node:path';
import { findSource } from '../../../project/resolve.js';
import { findUp, isFile, readText } from '../../files.js';
import { addPreload } from '../editing/preloads.js';
import { addToScript } from '../editing/scripts.js';
import type { Launch } from '../project/launch.js';
import { flagsAmong, valuesOf, word } from '../project/shell.js';
import { isInScript, LOADED_BY_NODE, testFileIn, type Runner } from './runner.js';

const PLUGIN = 'powerseam/mocha';
/** In Mocha's own order of choice. */
const CONFIG_NAMES = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map((extension) => `.mocharc.${extension}`);

function configOf({ folder, args, owner }: Launch): { path: string; section?: string } | undefined {
  const has = (flag: string): boolean => args.some(({ text }) => text === flag);
  const given = valuesOf(args, '--config').at(-1);
  const path = given ? resolve(folder, given) : !has('--no-config') && findUp(folder, CONFIG_NAMES);
  if (path && isFile(path)) return { path };
  return owner.manifest.mocha && !has('--no-package') ? { path: owner.file, section: 'mocha' } : undefined;
}

/** Mocha takes these before its config's, so the project's code would be loaded before powerseam. */
const requiresProjectFile = ({ folder, args }: Launch): boolean =>
  valuesOf(args, '--require', '-r').some((module) => findSource(resolve(folder, module), false));

export const mocha: Runner = {
  name: 'Mocha',
  package: { name: 'mocha', oldest: '9' },
  programs: ['mocha', '_mocha', 'ts-mocha'],
  flags: {
    '--config': 1,
    '--no-config': 0,
    '--package': 1,
    '--no-package': 0,
    '--require': 1,
    '-r': 1,
    '--import': 1,
    '--loader': 1,
    '--node-option': 1,
    '-n': 1,
    '--file': 1,
    '--ui': 1,
    '-u': 1,
    '--timeout': 1,
    '-t': 1,
    '--delay': 0,
    '--parallel': 0,
    '--project': 1,
  },

  setUp(launch, draft) {
    if (isInScript(launch)) return;
    const config = configOf(launch);
    if (launch.script && (!config || requiresProjectFile(launch))) {
      addToScript(draft, launch.owner, launch.program, `--require ${PLUGIN}`);
    } else if (config) {
      addPreload(draft.open(config.path), { section: config.section, key: 'require', module: PLUGIN });
    } else {
      draft.open(join(launch.folder, '.mocharc.json')).insert(0, `{\n  "require": ["${PLUGIN}"]\n}\n`);
    }
  },

  byHand: ["Add this to Mocha's config, ahead of anything else that it requires:", `  require: ['${PLUGIN}']`],

  trial(launch, { name }) {
    const config = configOf(launch);
    const text = config && !config.section ? readText(config.path).text : JSON.stringify(launch.owner.manifest.mocha);
    const test = testFileIn(launch, name, text);
    // Mocha adds the config's `spec` to the files that it is given, and the config's filter could skip ours.
    const alone = [
      '--ignore',
      `!${basename(test)}`,
      /\bfgrep\b/.test(text ?? '') ? '--fgrep' : '--grep',
      'powerseam',
      '--no-invert',
    ];
    const plainly = ['--reporter', 'spec', '--no-watch', '--exit'];
    return {
      tests: [test],
      dialect: { ...LOADED_BY_NODE, test: (title) => `(globalThis.it ?? globalThis.test)(${title}, () => check());` },
      args: [word(basename(test)), ...flagsAmong(launch.args, mocha.flags), ...[...alone, ...plainly].map(word)],
    };
  },
};
