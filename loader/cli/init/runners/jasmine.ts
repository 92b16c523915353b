import { basename, join, resolve } from 'node:path';
import { findIn, isFile, readText } from '../../files.js';
import { addPreload } from '../editing/preloads.js';
import { addToScript } from '../editing/scripts.js';
import { variableOf, type Launch } from '../project/launch.js';
import { flagsAmong, valuesOf, word } from '../project/shell.js';
import { isInScript, LOADED_BY_NODE, REGISTER, testFileIn, type Runner } from './runner.js';

function configOf(launch: Launch): string | undefined {
  const given = valuesOf(launch.args, '--config').at(-1) ?? variableOf(launch, 'JASMINE_CONFIG_PATH');
  if (given) return [resolve(launch.folder, given)].find(isFile);
  return findIn(join(launch.folder, 'spec/support'), ['jasmine.mjs', 'jasmine.json', 'jasmine.js']);
}

export const jasmine: Runner = {
  name: 'Jasmine',
  package: { name: 'jasmine', oldest: '3' },
  programs: ['jasmine', 'jasmine-ts'],
  flags: { '--config': 1, '--require': 1, '--helper': 1 },

  setUp(launch, draft) {
    if (isInScript(launch)) return;
    const config = configOf(launch);
    if (config) addPreload(draft.open(config), { key: 'requires', module: REGISTER });
    else addToScript(draft, launch.owner, launch.program, `--require=${REGISTER}`);
  },

  byHand: ["Add this to Jasmine's config, ahead of anything else that it requires:", `  "requires": ["${REGISTER}"]`],

  trial(launch, { name }) {
    const config = configOf(launch);
    const test = testFileIn(launch, name, config && readText(config).text);
    return {
      tests: [test],
      dialect: { ...LOADED_BY_NODE, test: (title) => `it(${title}, () => { check(); expect(true).toBe(true); });` },
      args: [...flagsAmong(launch.args, jasmine.flags), word(basename(test))],
    };
  },
};
