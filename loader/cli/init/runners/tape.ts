import { basename } from 'node:path';
import { Unsafe } from '../editing/draft.js';
import { addToScript } from '../editing/scripts.js';
import { NODES } from '../project/launch.js';
import { flagsAmong, programOf, word } from '../project/shell.js';
import { addToNodeCommand, NODE_FLAGS } from './node-test.js';
import { isInScript, LOADED_BY_NODE, REGISTER, testFileIn, type Runner } from './runner.js';

const BABEL_RUNNER = 'babel-tape-runner';

export const tape: Runner = {
  name: 'tape',
  package: { name: 'tape', oldest: '4' },
  programs: ['tape', BABEL_RUNNER],
  // Its tests are often run by `node` itself, and its own two ways to load a module are spelled as Node's are.
  flags: NODE_FLAGS,

  setUp(launch, draft) {
    if (isInScript(launch)) return;
    if (programOf(launch.program) === BABEL_RUNNER) throw new Unsafe(launch.owner.file, `${BABEL_RUNNER} takes no -r`);
    if (NODES.includes(programOf(launch.program))) addToNodeCommand(launch, draft);
    else addToScript(draft, launch.owner, launch.program, `-r ${REGISTER}`);
  },

  byHand: [
    'Start tape with this flag, in the "test" script of package.json:',
    `  tape -r ${REGISTER}`,
    'If another program starts it, set this for that program:',
    `  NODE_OPTIONS=--require=${REGISTER}`,
  ],

  trial(launch, { name }) {
    const test = testFileIn(launch, name);
    return {
      tests: [test],
      dialect: {
        ...LOADED_BY_NODE,
        imports: ['tape', 'tape'],
        test: (title) => `tape(${title}, (t) => { check(); t.pass(); t.end(); });`,
      },
      args: [...flagsAmong(launch.args, tape.flags), word(basename(test))],
    };
  },
};
