import { Unsafe, type Draft } from '../editing/draft.js';
import { addToScript, setTestScript } from '../editing/scripts.js';
import { NODES, type Launch } from '../project/launch.js';
import { flagsAmong, programOf, word, type Flags } from '../project/shell.js';
import { isInScript, LOADED_BY_NODE, REGISTER, testFileIn, type Runner } from './runner.js';

const IMPORT = `--import ${REGISTER}`;

export const NODE_FLAGS: Flags = {
  '--import': 1,
  '--require': 1,
  '-r': 1,
  '--loader': 1,
  '--experimental-loader': 1,
  '--conditions': 1,
  '-C': 1,
  '--env-file': 1,
  '--env-file-if-exists': 1,
  '--tsconfig': 1,
  '--experimental-strip-types': 0,
  '--experimental-transform-types': 0,
  '--experimental-test-module-mocks': 0,
  '--experimental-test-isolation': 1,
  '--test-isolation': 1,
};

export function addToNodeCommand({ owner, program }: Launch, draft: Draft): void {
  if (!['node', 'tsx'].includes(programOf(program))) throw new Unsafe(owner.file, `${program.text} takes no --import`);
  addToScript(draft, owner, program, IMPORT);
}

export const nodeTest: Runner = {
  name: 'node:test',
  programs: NODES,
  flags: { ...NODE_FLAGS, '--test': 0 },

  setUp(launch, draft) {
    if (isInScript(launch)) return;
    if (launch.script) addToNodeCommand(launch, draft);
    else setTestScript(draft, launch.owner, `node ${IMPORT} --test`);
  },

  byHand: ['Start Node with this flag, or put it in NODE_OPTIONS:', `  node ${IMPORT} --test`],

  trial(launch, { name }) {
    const test = testFileIn(launch, name);
    return {
      tests: [test],
      dialect: {
        ...LOADED_BY_NODE,
        imports: ['{ test }', 'node:test'],
        test: (title) => `test(${title}, () => check());`,
      },
      args: [...flagsAmong(launch.args, nodeTest.flags), word(test)],
    };
  },
};
