import type { Variant } from '../support/conformance.js';
import { readMochaReport, REPORT } from '../support/reports.js';

export const mochaAt = (major: number): Variant => ({
  name: `Mocha ${major}`,
  fixture: `mocha-${major}`,
  args: [
    `node_modules/mocha/bin/${major < 10 ? 'mocha' : 'mocha.js'}`,
    '--reporter=json',
    `--reporter-option=output=${REPORT}`,
  ],
  readReport: readMochaReport,
  // Its yargs does not load on Node 26.
  nodes: major === 9 ? [20, 24] : undefined,
});

export const mocha = mochaAt(12);

export const variants: Variant[] = [9, 10, 11, 12].flatMap((major) => {
  const base = mochaAt(major);
  return [
    { ...base, name: `${base.name}, ESM`, quick: major === 12 },
    { ...base, name: `${base.name}, CommonJS`, packageJson: { type: 'commonjs' } },
    { ...base, name: `${base.name}, parallel`, args: [...base.args, '--parallel', '--jobs=2'] },
  ];
});
