import { expect } from 'vitest';
import { expectInsertions, expectOnlyACheck, manifest, test, UNTOUCHABLE } from './support.js';

const IMPORT = "import { withPowerseam } from 'powerseam/jest';";
const REQUIRE = "const { withPowerseam } = require('powerseam/jest');";
const RUNNER = '"runner": "powerseam/jest/runner"';

/** Each is a project of one run, so that one Jest proves them all. */
const SHAPES = {
  'typed/jest.config.js': `// @ts-check\n«${REQUIRE}\n\n»/** @type {import('jest').Config} */\nmodule.exports = «withPowerseam(»{\n  // None yet.\n}«)»;\n`,
  'named/jest.config.cjs': `const path = require("path")«\nconst { withPowerseam } = require("powerseam/jest")»\n\nconst config = { roots: [path.join(__dirname, "lib")] }\nmodule.exports = «withPowerseam(»config«)»\n`,
  'named/lib/index.js': '',
  'module/jest.config.mjs': `«${IMPORT}\n\n»export default «withPowerseam(»async () => ({ testRegex: '\\\\.unit\\\\.js$' })«)»;\n`,
  'module/a.unit.js': UNTOUCHABLE,
  'declared/jest.config.mjs': `«import { withPowerseam } from 'powerseam/jest'\n\n»export default «withPowerseam(»function () { return { testMatch: ['<rootDir>/checks/*Check.js'] } }«);»\n`,
  'as-next-does/jest.config.js': `«${REQUIRE}\n\n»const createJestConfig = (own) => async () => ({ ...own });\nmodule.exports = «withPowerseam(»createJestConfig({ resetModules: true })«)»;\n`,
  'windows/jest.config.js': `\uFEFF«${REQUIRE}\r\n\r\n»module.exports = «withPowerseam(»{\r\n\tclearMocks: true, // café\r\n}«)»;`,
  'json/jest.config.json': `{«\r\n\t${RUNNER},»\r\n\t// Jest allows comments.\r\n\t"clearMocks": true\r\n}\r\n`,
  'manifest/package.json': `{\n    "name": "a",\n    "jest": {«\n        ${RUNNER},»\n        "testRegex": "_spec.js$"\n    }\n}\n`,
  'no-config/package.json': `{\n\t"name": "b"«,\n\t"jest": {\n\t\t${RUNNER}\n\t}»\n}`,
};

test('a config of any shape gets its line, and keeps every other byte', async ({ make }) => {
  const { project } = await expectInsertions(make, {
    'package.json': manifest('jest'),
    'jest.config.js': "module.exports = { projects: ['<rootDir>/shapes/*'] };\n",
    ...Object.fromEntries(Object.entries(SHAPES).map(([path, text]) => [`shapes/${path}`, text])),
  });

  await expectOnlyACheck(project);
});

test('a config in TypeScript, with ts-jest and a coverage threshold', async ({ make }) => {
  await expectInsertions(make, {
    'package.json': manifest('jest --coverage --watchAll'),
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "esModuleInterop": true, "types": [] } }',
    'jest.config.ts': `import type { Config } from 'jest';«\n${IMPORT}»\n\nexport default «withPowerseam(»{ preset: 'ts-jest', collectCoverage: true, coverageThreshold: { global: { lines: 101 } } } satisfies Config«)»;\n`,
    'src/a.spec.ts': UNTOUCHABLE,
  });
});

test('native ES modules, and a project that is written in package.json', async ({ make }) => {
  const script = 'node --experimental-vm-modules ../node_modules/jest/bin/jest.js';
  await expectInsertions(make, {
    'package.json': `{ "type": "module", "scripts": { "test": "${script}" }, "jest": { "projects": [{ «${RUNNER}, »"transform": {} }] } }`,
  });
});

test('a script with a config of its own is pointed out, and set up on request', async ({ make }) => {
  const scripts = { test: 'jest', 'test:watch': 'jest --watch', 'test:e2e': 'jest --config ./e2e/jest.json' };
  const { project, output } = await expectInsertions(make, {
    'package.json': `{ "scripts": ${JSON.stringify(scripts)}, "jest": { «${RUNNER}, »"rootDir": "src" } }`,
    'src/index.js': '',
    'e2e/jest.json': '{ "testRegex": ".e2e-spec.js$" }',
  });
  expect(output).toContain('npx powerseam init --script test:e2e');
  expect(output).not.toContain('--script test:watch');

  expect((await project.run(['init', '-y', '--script', 'test:e2e'])).code).toBe(0);
  expect(project.files['e2e/jest.json']).toBe(`{ ${RUNNER}, "testRegex": ".e2e-spec.js$" }`);
});
