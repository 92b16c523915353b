// What a browser loads, as a map from each file's name in dist/ to its text. These are ES modules that hold their
// dependencies, so Vite has nothing to bundle for them, and never reloads a run on their account.
import { join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { licencesOf, WITHOUT_JEST_UTIL } from './included.js';

const TABLE = "globalThis[Symbol.for('powerseam')]";
/** A page cannot load a file at once when it is first needed, so it gets the table with the registry. */
const WHOLE = `import { install } from './src/one-per-realm.js';
  import * as table from './src/table-entry.js';
  install(() => table);`;
/** Source files that other bundles load from a file of their own. */
const SHARED = {
  'src/for-adapters.js': './browser-hosting.mjs',
  'loader/runners/vitest/browser/page/host.js': './browser-host.mjs',
};

const linking = (root) => ({
  name: 'linking',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const shared = SHARED[relative(root, resolve(resolveDir, path)).replaceAll('\\', '/')];
      return shared && resolveDir.startsWith(join(root, 'loader')) ? { path: shared, external: true } : undefined;
    });
  },
});

export async function browserBundles(root) {
  const compile = (entry, options) =>
    build({
      ...(entry === WHOLE ? { stdin: { contents: entry, resolveDir: root } } : { entryPoints: [entry] }),
      absWorkingDir: root,
      outdir: 'dist',
      write: false,
      metafile: true,
      format: 'esm',
      target: 'es2022',
      ...options,
    });
  const bundle = async (entry, format) => {
    const { outputFiles, metafile } = await compile(entry, {
      bundle: true,
      format,
      external: ['vitest'],
      define: { 'process.env.NODE_ENV': '"production"' },
      alias: WITHOUT_JEST_UTIL,
      legalComments: 'none',
      plugins: [linking(root)],
    });
    return licencesOf(root, metafile) + outputFiles[0].text;
  };
  const fromCore = async (entry, part) => {
    const [{ exports }] = Object.values((await compile(entry)).metafile.outputs);
    return `import './browser-core.mjs';\nexport const { ${exports.join(', ')} } = ${TABLE}.${part};\n`;
  };

  return new Map([
    // Vite can serve one file under several URLs, and a page must keep one table.
    ['browser-core.mjs', `if (!${TABLE}) {\n${await bundle(WHOLE, 'iife')}}\n`],
    ['browser.mjs', await fromCore('src/index.ts', 'api')],
    ['browser-hosting.mjs', await fromCore('src/for-adapters.ts', 'hosting')],
    ['browser-host.mjs', await bundle('loader/runners/vitest/browser/page/host.ts', 'esm')],
    ['browser-setup.mjs', await bundle('loader/runners/vitest/browser/page/setup.ts', 'esm')],
  ]);
}
