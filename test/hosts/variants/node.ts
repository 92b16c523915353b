import type { Variant } from '../support/conformance.js';
import { REPORT } from '../support/reports.js';

const REGISTER = ['--import', 'powerseam/register'];
const TSX = ['--import', 'tsx'];

export const nodeTestWith = (name: string, preloads: string[]): Variant => ({
  name,
  fixture: 'node',
  args: [...preloads, '--test', '--test-reporter=./reporter.mjs', `--test-reporter-destination=${REPORT}`],
  readReport: (tests) => tests,
  entries: 2,
});

export const nodeTest = nodeTestWith('node:test', REGISTER);

const inBothFormats = (variant: Variant): Variant[] => [
  { ...variant, name: `${variant.name}, ESM` },
  { ...variant, name: `${variant.name}, CommonJS`, packageJson: { type: 'commonjs' }, quick: false },
];

export const variants: Variant[] = [
  { ...nodeTest, nodes: [20, 22, 24, 26], quick: true },
  nodeTestWith('node:test after tsx', [...TSX, ...REGISTER]),
  // tsx then compiles our output, and drops the comments by which a function's text is given back.
  { ...nodeTestWith('node:test before tsx', [...REGISTER, ...TSX]), without: /promises\/function-text/ },
].flatMap(inBothFormats);

// Gates and guards have another form while V8 is counting.
variants.push({
  ...nodeTestWith('node:test, under coverage', [...REGISTER, '--experimental-test-coverage']),
  quick: true,
});
