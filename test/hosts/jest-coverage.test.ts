import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/installs.js';
import { runIn, withHost } from './support/run.js';
import { jestAt, VM_MODULES } from './variants/jest.js';

const CONFIGS = {
  'babel-jest': {},
  'ts-jest': { transform: { '\\.[jt]s$': ['ts-jest', { tsconfig: { allowJs: true } }] } },
  'native ESM': { extensionsToTreatAsEsm: ['.ts'], transform: { '\\.ts$': 'babel-jest' } },
};

const SPEC = `
  import { expect, test } from '@jest/globals';
  import { Whitebox } from 'powerseam';
  import { exercise } from './src/exercise.js';
  import * as typed from './src/typed.ts';
  test('runs every construct', async () => {
    await exercise();
    expect(typed.create('a').read({ value: 1 })).toBe('a 1');
    if (process.env.CONFIG === 'prepared') expect(Whitebox.getInternalState(typed, 'readings')).toHaveLength(1);
  });`;

/** Long comments and early returns are where a source map alone puts the end of a range on the wrong line. */
const LIBRARY_SPEC = `test('runs a library', () => expect(require('./library/picomatch.js')('**/{a,b}/*.+(js|ts)')('x/a/b.js')).toBe(true));`;

function arrange(folder: string): void {
  cpSync(join(ROOT, 'fixtures/constructs'), join(folder, 'src'), { recursive: true });
  cpSync(join(ROOT, 'node_modules/picomatch/lib'), join(folder, 'library'), { recursive: true });
}

test.each([
  [30, 'babel-jest', 'babel'],
  [30, 'babel-jest', 'v8'],
  [30, 'ts-jest', 'babel'],
  [30, 'ts-jest', 'v8'],
  [29, 'native ESM', 'v8'],
  [27, 'babel-jest', 'v8'],
] as const)('under Jest %i with %s, %s coverage has the same totals with powerseam', (major, name, provider) => {
  const jest = jestAt(major);
  const isNative = name === 'native ESM';
  const config = JSON.stringify({ ...CONFIGS[name], coverageProvider: provider, coverageReporters: ['json-summary'] });
  const files = {
    'all.spec.js': SPEC,
    ...(name === 'babel-jest' && { 'library.spec.js': LIBRARY_SPEC }),
    'plain.cjs': `module.exports = ${config};`,
    'prepared.cjs': `module.exports = require('powerseam/jest').withPowerseam(${config});`,
  };
  return withHost(jest, { files, arrange, packageJson: isNative ? { type: 'module' } : {} }, async (folder) => {
    const totalsOf = async (CONFIG: string) => {
      const env = { CONFIG, ...(isNative && VM_MODULES) };
      const { code, output } = await runIn(folder, jest, { args: ['--coverage', `--config=${CONFIG}.cjs`], env });
      expect(code, output).toBe(0);
      const summary = JSON.parse(readFileSync(join(folder, 'coverage/coverage-summary.json'), 'utf8'));
      return Object.fromEntries(Object.entries<any>(summary).map(([file, totals]) => [basename(file), totals]));
    };
    const plain = await totalsOf('plain');
    expect(plain.total.branches.covered).toBeGreaterThan(10);
    expect(plain.total.branches.pct).toBeLessThan(100);
    expect(await totalsOf('prepared')).toEqual(plain);
  });
});
