import { basename } from 'node:path';
import { addToScript } from '../editing/scripts.js';
import { flagsAmong, word } from '../project/shell.js';
import { isInScript, LOADED_BY_NODE, REGISTER, testFileIn, type Runner } from './runner.js';

export const qunit: Runner = {
  name: 'QUnit',
  package: { name: 'qunit', oldest: '2.18' },
  programs: ['qunit'],
  flags: { '--require': 1 },

  setUp(launch, draft) {
    if (!isInScript(launch)) addToScript(draft, launch.owner, launch.program, `--require ${REGISTER}`);
  },

  byHand: ['Start QUnit with this flag, in the "test" script of package.json:', `  qunit --require ${REGISTER}`],

  trial(launch, { name }) {
    const test = testFileIn(launch, name);
    return {
      tests: [test],
      dialect: {
        ...LOADED_BY_NODE,
        test: (title) => `QUnit.test(${title}, (assert) => { check(); assert.ok(true); });`,
      },
      args: [...flagsAmong(launch.args, qunit.flags), word(basename(test))],
    };
  },
};
