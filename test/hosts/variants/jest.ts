import { cpSync } from 'node:fs';
import type { Variant } from '../support/conformance.js';
import { fixtureFolder } from '../support/installs.js';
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
  // An older version's fixture holds only what differs.
  arrange: (folder) => cpSync(fixtureFolder('jest-30'), folder, { recursive: true, force: false }),
  readReport: readJestReport,
  entries: 2,
});

export const variants: Variant[] = [27, 28, 29, 30].flatMap((major) => {
  const base = jestAt(major);
  const variant = (name: string, config: string, ...args: string[]): Variant => ({
    ...base,
    name: `${base.name}, ${name}`,
    args: [...base.args, `--config=${config}`, ...args],
  });
  const asModules = { env: VM_MODULES, ownWarning: /VM Modules is an experimental feature|--trace-warnings/ };
  const withTsJest29 = [
    variant('ts-jest as a preset', 'ts-jest-preset.config.cjs'),
    { ...variant('native ESM with ts-jest', 'ts-jest-esm.config.mjs'), ...asModules },
  ];
  return [
    { ...variant('babel-jest', 'babel-jest.config.cjs'), quick: major === 30 || major === 27 },
    variant('a JSON config', 'json.config.json'),
    // TypeScript 4 does not hoist exported functions, so that spec's import cycle fails without powerseam too.
    { ...variant('ts-jest', 'ts-jest.config.cjs'), without: major < 29 ? /promises\/invisible/ : undefined },
    variant('@swc/jest', 'swc.config.cjs'),
    { ...variant('native ESM', 'esm.config.mjs'), ...asModules },
    variant('projects', 'projects.config.cjs'),
    { ...variant('jsdom', 'jsdom.config.cjs'), lacks: 'Request' },
    ...(major >= 29 ? withTsJest29 : []),
  ];
});
