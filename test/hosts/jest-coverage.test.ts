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
  import { exercise } from './src/exercise.js';
  import { create } from './src/typed.ts';
  test('runs every construct', async () => {
    await exercise();
    expect(create('a').read({ value: 1 })).toBe('a 1');
    expect(String(create).includes('$ps')).toBe(process.env.CONFIG === 'prepared');
  });`;

const arrange = (folder: string) => cpSync(join(ROOT, 'fixtures/constructs'), join(folder, 'src'), { recursive: true });

test.each([
  [30, 'babel-jest', 'babel'],
  [30, 'babel-jest', 'v8'],
  [30, 'ts-jest', 'babel'],
  [30, 'ts-jest', 'v8'],
  [29, 'native ESM', 'v8'],
] as const)('under Jest %i with %s, %s coverage has the same totals with powerseam', (major, name, provider) => {
  const jest = jestAt(major);
  const isNative = name === 'native ESM';
  const config = JSON.stringify({ ...CONFIGS[name], coverageProvider: provider, coverageReporters: ['json-summary'] });
  const files = {
    'all.spec.js': SPEC,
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
