import { expectInsertions, expectOnlyACheck, manifest, test, UNTOUCHABLE } from './support.js';

const IMPORT = "import { powerseam } from 'powerseam/vitest';";
const DEFINE = "import { defineConfig } from 'vitest/config';";
const NEW_CONFIG = `«${IMPORT}\n${DEFINE}\n\nexport default defineConfig({ plugins: [powerseam()] });\n»`;

/** Each is a project of one run, so that one Vitest proves them all. */
const SHAPES = {
  'empty/vitest.config.js': `«${IMPORT}\n\n»export default {« plugins: [powerseam()] »};\n`,
  'no-plugins/vite.config.ts': `${DEFINE}«\n${IMPORT}»\n\nexport default defineConfig({«\n  plugins: [powerseam()],»\n  test: { globals: true },\n});\n`,
  'plugins/vite.config.mjs': `${DEFINE} // why«\n${IMPORT}»\nexport default defineConfig({ plugins: [{ name: 'a' }«, powerseam()»] });\n`,
  'tall/vite.config.js': `«import { powerseam } from "powerseam/vitest"\n\n»export default {\n    plugins: [\n        { name: "a" }«,» // the first, too«\n        powerseam()»\n    ]\n}\n`,
  'windows/vitest.config.ts': `\uFEFF/// <reference types="vitest" />\r\n${DEFINE}«\r\n${IMPORT}»\r\n\r\n// https://vite.dev/config\r\nexport default defineConfig({\r\n\tplugins: [\r\n\t\t{ name: 'æ' },«\r\n\t\tpowerseam(),»\r\n\t],\r\n});`,
  'satisfies/vitest.config.mts': `import type { UserConfig } from 'vite';«\n${IMPORT}»\nconst config = { «plugins: [powerseam()], »test: {} } satisfies UserConfig;\nexport default config as UserConfig;\n`,
  'function/vite.config.ts': `${DEFINE}«\n${IMPORT}»\nexport default defineConfig(async ({ mode }) => {\n  const name = () => { return 'a'; };\n  if (mode === 'demo') return { plugins: [«powerseam()»] };\n  return { plugins: [{ name: name() }«, powerseam()»] };\n});\n`,
  'arrow/vite.config.js': `«${IMPORT}\n\n»const plugins = [];\nexport default () => ({ «plugins: [»plugins«, powerseam()]» });\n`,
  'computed/vite.config.js': `«${IMPORT}\n\n»export default { plugins: «[»process.env.NEVER && [{ name: 'a' }]«, powerseam()]» };\n`,
  'merged/vitest.config.ts': `import { defineConfig, mergeConfig } from 'vitest/config';\nimport base from './vite.config';«\n${IMPORT}»\nexport default mergeConfig(base, defineConfig({ «plugins: [powerseam()], »test: {} }));\n`,
  'merged/vite.config.ts': "export default { plugins: [{ name: 'a' }] };\n",
  'inherited/vitest.config.js':
    "import { mergeConfig } from 'vitest/config';\nimport base from './base.js';\nexport default mergeConfig(base, {});\n",
  'inherited/base.js': `${IMPORT}\nexport default { plugins: [powerseam()] };\n`,
  'spread/vitest.config.js': `«${IMPORT}\n\n»const shared = { test: {} };\nexport default { «plugins: [powerseam()], »...shared };\n`,
  'commonjs/vitest.config.cjs': `'use strict';\n\n«const { powerseam } = require('powerseam/vitest');\n\n»/** @type {import('vite').UserConfig} */\nmodule.exports = { plugins: [«powerseam()»] };\n`,
  'commented-out/vitest.config.js': `«${IMPORT}\n\n»export default {«\n  plugins: [powerseam()]»\n  // plugins: [powerseam()],\n};\n`,
  'no-config/index.js': '',
  'no-config/vitest.config.js': NEW_CONFIG,
};

test('a config of any shape gets the plugin, and keeps every other byte', async ({ make }) => {
  const { project } = await expectInsertions(make, {
    'package.json': manifest('vitest', { type: 'module' }),
    'vitest.config.js': "export default { test: { projects: ['shapes/*'] } };\n",
    ...Object.fromEntries(Object.entries(SHAPES).map(([path, text]) => [`shapes/${path}`, text])),
  });

  await expectOnlyACheck(project);
});

test('a project that is written in the config gets the plugin, or inherits it', async ({ make }) => {
  const { project } = await expectInsertions(make, {
    'package.json': manifest('vitest run'),
    'vitest.config.mts': `«${IMPORT}\n\n»const unit = { «plugins: [powerseam()], »test: { name: 'unit', include: ['unit/**/*.check.ts'] } };
export default {«
  plugins: [powerseam()],»
  test: { projects: [unit, { extends: true, test: { name: 'slow', dir: 'slow' } }] },
};\n`,
  });

  await expectOnlyACheck(project);
});

test('with no config, one is made', async ({ make }) => {
  await expectInsertions(make, {
    'package.json': JSON.stringify({ devDependencies: { vitest: '*' } }),
    'vitest.config.mjs': NEW_CONFIG,
    'src/a.test.ts': UNTOUCHABLE,
  });
});

test("the script's config and variables count, and its coverage threshold and filters do not", async ({ make }) => {
  await expectInsertions(make, {
    'package.json': JSON.stringify({
      scripts: {
        test: 'tsc && npm run unit -- -c ci/unit.mjs',
        unit: 'cross-env KIND=it vitest watch --coverage -t slow only/these',
      },
      powerseam: { include: ['core/**'] },
    }),
    'vitest.config.mjs': 'export default {};\n',
    'core/index.js': '',
    'ci/unit.mjs': `«${IMPORT}\n\n»export default { «plugins: [powerseam()], »test: { include: [\`deep/er/*.\${process.env.KIND}.js\`], coverage: { enabled: true } } };\n`,
  });
});
