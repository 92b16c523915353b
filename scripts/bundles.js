// The JavaScript of the package, as a map from each file's name in dist/ to its text.
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { halves } from './halves.js';
import { licencesOf, WITHOUT_JEST_UTIL } from './included.js';

const COMMONJS = {
  cli: 'loader/cli/main.ts',
  planner: 'loader/transform/plan.ts',
  transform: 'loader/transform/index.ts',
  register: 'loader/register.ts',
  'hooks-thread': 'loader/node/hooks-thread.ts',
  vitest: 'loader/runners/vitest/plugin.ts',
  'vitest-worker': 'loader/runners/vitest/worker/start.ts',
  'vitest-global-setup': 'loader/runners/vitest/server/global-setup.ts',
  jest: 'loader/runners/jest/config.ts',
  'jest-runner': 'loader/runners/jest/runner.ts',
  'jest-runtime': 'loader/runners/jest/runtime.ts',
};
/** These get an `.mjs` twin that re-exports them. */
const WITH_MODULE_ENTRY = ['transform', 'register', 'hooks-thread', 'vitest', 'vitest-global-setup', 'jest'];
const MODULES = {
  'vitest-setup': 'loader/runners/vitest/worker/setup.ts',
  'import-resolver': 'loader/node/import-resolver.ts',
};
/** Source files that other bundles load from one shared file. */
const SHARED = {
  'src/for-adapters.js': './hosting.cjs',
  'loader/transform/plan.js': './planner.cjs',
  'loader/register.js': './register.cjs',
};
/** Only a message, a spy or the cache needs these, so most of a runner's workers never load them. */
const LOADED_ON_USE = {
  'pretty-format': ['format'],
  diff: ['diffArrays', 'structuredPatch'],
  'fastest-levenshtein': ['distance', 'closest'],
  './jest-mock.cjs': ['spyOnFunction'],
  'node:crypto': ['createHash', 'hash', 'randomBytes', 'randomUUID'],
};

const linking = (root, { lazily }) => ({
  name: 'linking',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, resolveDir, kind, namespace }) => {
      if (kind === 'entry-point') return undefined;
      if (path === './jest-mock.js') return { path: './jest-mock.cjs', namespace: 'on-use' };
      if (namespace === 'on-use' || path === './core.cjs') return { path, external: true };
      if (path.startsWith('.')) {
        const shared = SHARED[relative(root, resolve(resolveDir, path)).replaceAll('\\', '/')];
        return shared && !resolveDir.startsWith(join(root, 'src')) ? { path: shared, external: true } : undefined;
      }
      if (lazily && LOADED_ON_USE[path] && namespace === 'file') return { path, namespace: 'on-use' };
      // It is an ES module only, and requiring one from inside a module hook can collide with an import of it.
      return path === 'magic-string' ? undefined : { path, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: 'on-use' }, ({ path }) => ({
      contents: `let loaded;\n${LOADED_ON_USE[path].map((name) => `export const ${name} = (...args) => (loaded ??= ${path.startsWith('node:') ? 'process.getBuiltinModule' : 'require'}('${path}')).${name}(...args);`).join('\n')}`,
    }));
  },
});

/** For each default import, esbuild would define a getter for every export, which was a twentieth of the start-up. */
const withPlainBuiltins = (code) =>
  code.replace(/__toESM\((require\("node:\w+"\)), 1\)/g, '({ __proto__: $1, default: $1 })');

/** One character beyond ASCII has V8 decode and keep a whole file in two bytes for each. esbuild escapes all but these. */
const withAsciiComments = (code) =>
  code.replace(/^ *\/?\*.*$/gm, (comment) =>
    comment.replace(/[^ -~]/g, (character) => (character === '…' ? '...' : '-')),
  );

export async function bundles(root, buildId) {
  const bundle = async ({ plugins = [], ...options }) => {
    const { outputFiles } = await build({
      absWorkingDir: root,
      bundle: true,
      write: false,
      platform: 'node',
      target: 'node20.19',
      define: { POWERSEAM_BUILD: JSON.stringify(buildId) },
      plugins: [...plugins, linking(root, { lazily: options.format === 'cjs' })],
      ...options,
    });
    return withAsciiComments(withPlainBuiltins(outputFiles[0].text));
  };
  const exportsOf = async (entry) => {
    const { metafile } = await build({
      entryPoints: [entry],
      absWorkingDir: root,
      write: false,
      format: 'esm',
      metafile: true,
      outdir: 'dist',
    });
    return Object.values(metafile.outputs)[0].exports;
  };
  const moduleEntry = (name, names) =>
    names.length > 0
      ? `import entry from './${name}.cjs';\nexport const { ${names.join(', ')} } = entry;\n`
      : `import './${name}.cjs';\n`;
  const fromCore = (part) =>
    `'use strict';\nconst key = Symbol.for('powerseam');\nif (!globalThis[key]) require('./registry.cjs');\nconst part = globalThis[key].${part};\n`;

  const files = new Map(
    await halves(root, (contents, plugins) =>
      bundle({ stdin: { contents, resolveDir: root }, format: 'cjs', plugins }),
    ),
  );
  for (const [name, entry] of Object.entries(COMMONJS)) {
    files.set(`${name}.cjs`, await bundle({ entryPoints: [entry], format: 'cjs' }));
    if (WITH_MODULE_ENTRY.includes(name)) files.set(`${name}.mjs`, moduleEntry(name, await exportsOf(entry)));
  }
  for (const [name, entry] of Object.entries(MODULES))
    files.set(`${name}.mjs`, await bundle({ entryPoints: [entry], format: 'esm' }));

  // Included, since as a dependency it would bring Jest's types and Node's into every project.
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/api/mocks/jest-mock.ts'],
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    target: 'node20.19',
    alias: WITHOUT_JEST_UTIL,
  });
  files.set('jest-mock.cjs', licencesOf(root, metafile) + outputFiles[0].text);

  const licence = readFileSync(join(root, 'node_modules/magic-string/LICENSE'), 'utf8');
  files.set('planner.cjs', `/*! This file includes magic-string.\n\n${licence}*/\n${files.get('planner.cjs')}`);
  const api = await exportsOf('src/index.ts');
  const named = api.map((name) => `exports.${name} = part.${name};\n`).join('');
  files.set('index.cjs', `${fromCore('api')}globalThis[key].hosting.refuseForeignHost();\n${named}`);
  files.set('index.mjs', moduleEntry('index', api));
  // `powerseam/register`, under the name that Mocha's users look for.
  files.set('mocha.cjs', "'use strict';\nrequire('./register.cjs');\n");
  files.set('mocha.mjs', moduleEntry('mocha', []));
  files.set('hosting.cjs', `${fromCore('hosting')}module.exports = part;\n`);
  return files;
}
