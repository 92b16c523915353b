import type { Variant } from '../support/conformance.js';
import { readJestReport, REPORT } from '../support/reports.js';

export const VM_MODULES = { NODE_OPTIONS: '--experimental-vm-modules' };

/** With no config named, Jest finds the one that a test writes. */
export const jestAt = (major: number): Variant => ({
  name: `Jest ${major}`,
  fixture: `jest-${major}`,
  args: [
    'node_modules/jest/bin/jest.js',
    '--json',
    `--outputFile=${REPORT}`,
    '--cacheDirectory=node_modules/.cache/jest',
    '--testTimeout=60000',
    '--no-watchman',
    '--runInBand',
  ],
  readReport: readJestReport,
  entries: 2,
});

export const variants: Variant[] = [29, 30].flatMap((major) => {
  const base = jestAt(major);
  const variant = (name: string, config: string, ...args: string[]): Variant => ({
    ...base,
    name: `${base.name}, ${name}`,
    args: [...base.args, `--config=${config}`, ...args],
  });
  const asModules = { env: VM_MODULES, ownWarning: /VM Modules is an experimental feature|--trace-warnings/ };
  return [
    { ...variant('babel-jest', 'babel-jest.config.cjs'), quick: major === 30 },
    variant('ts-jest', 'ts-jest.config.cjs'),
    variant('ts-jest as a preset', 'ts-jest-preset.config.cjs'),
    variant('@swc/jest', 'swc.config.cjs'),
    { ...variant('native ESM', 'esm.config.mjs'), ...asModules },
    { ...variant('native ESM with ts-jest', 'ts-jest-esm.config.mjs'), ...asModules },
    variant('projects', 'projects.config.cjs'),
    variant('jsdom', 'jsdom.config.cjs'),
  ];
});
