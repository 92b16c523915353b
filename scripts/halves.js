// The test-time code as two files: a small registry, and the table, which the registry loads when it is first used.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const REGISTRY = 'src/one-per-realm.ts';
const BELONGS_TO_TABLE = /^src\/(api|targets|matching)\//;

/** For each source file of the registry, its exports, each with the name that it is handed to the table under. */
async function exportsOfRegistry(root) {
  const options = { absWorkingDir: root, write: false, metafile: true, format: 'esm', outdir: 'dist', bundle: true };
  const { metafile } = await build({ ...options, entryPoints: [REGISTRY], packages: 'external' });
  const files = Object.keys(metafile.inputs);
  const stray = files.find((file) => BELONGS_TO_TABLE.test(file));
  if (stray) throw new Error(`The registry has come to import ${stray}, which every test file would then load.`);
  const changing = files.find((file) => /^export (let|var) /m.test(readFileSync(resolve(root, file), 'utf8')));
  if (changing) throw new Error(`${changing} exports a variable, and the table would get only its first value.`);
  const { outputs } = (await build({ ...options, entryPoints: files })).metafile;
  return new Map(
    Object.values(outputs).map(({ entryPoint, exports }, index) => [
      entryPoint,
      exports.map((name) => [name, `${name}_${index}`]),
    ]),
  );
}

const list = (pairs, separator) => pairs.map((pair) => pair.join(separator)).join(', ');

/** `bundle` takes the text of an entry, and plugins to go first. */
export async function halves(root, bundle) {
  const shared = await exportsOfRegistry(root);
  const used = new Set();
  const fromRegistry = {
    name: 'from-registry',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./, namespace: 'file' }, ({ path, resolveDir }) => {
        const file = relative(root, resolve(resolveDir, path)).replaceAll('\\', '/').replace(/js$/, 'ts');
        return shared.has(file) ? { path: file, namespace: 'registry' } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: 'registry' }, ({ path }) => {
        used.add(path);
        const pairs = shared.get(path).map((pair) => pair.toReversed());
        return { contents: `export const { ${list(pairs, ': ')} } = registry;` };
      });
    },
  };
  const table = await bundle("export * from './src/table-entry.js';", [fromRegistry]);
  const handed = [...shared].filter(([file]) => used.has(file));
  const registry =
    await bundle(`${handed.map(([file, pairs]) => `import { ${list(pairs, ' as ')} } from './${file}';`).join('\n')}
    import { install } from './${REGISTRY}';
    install(() => require('./core.cjs')({ ${handed.flatMap(([, pairs]) => pairs.map(([, alias]) => alias))} }));`);
  return [
    ['registry.cjs', `'use strict';\n${registry}`],
    // In parentheses, which has V8 compile it as it parses it, and not parse it twice.
    ['core.cjs', `'use strict';\nmodule.exports = (function (registry) {\n${table}return module.exports;\n});\n`],
  ];
}
