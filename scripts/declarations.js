// The declaration files of the package, as a map from each file's name in dist/ to its text. They are emitted once,
// as CommonJS, so that `import` and `require` share one set of types.
import { join, posix, relative } from 'node:path';

const ENTRIES = {
  index: 'src/index',
  register: 'loader/register',
  vitest: 'loader/runners/vitest/plugin',
  jest: 'loader/runners/jest/config',
  'jest-runner': 'loader/runners/jest/runner',
  mocha: 'loader/register',
  transform: 'loader/transform/index',
};

export async function declarations(root) {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const entries = Object.entries(ENTRIES);
  const roots = entries.map(([, source]) => join(root, `${source}.ts`));
  const program = ts.createProgram(roots, { ...options, declaration: true, emitDeclarationOnly: true, noCheck: true });

  const files = new Map();
  const emit = (source) => {
    const name = `types/${source}.d.cts`;
    if (files.has(name)) return;
    program.emit(program.getSourceFile(join(root, `${source}.ts`)), (_, text) => files.set(name, text));
    if (!files.has(name)) throw new Error(`No declarations could be emitted for ${relative(root, source)}.`);
    const imported = [];
    const rewritten = files
      .get(name)
      .replace(/(?<!^\s*\*.*)(from |import\()(['"])(\.[^'"]*)\.js\2/gm, (_, keyword, quote, path) => {
        imported.push(posix.join(posix.dirname(source), path));
        return `${keyword}${quote}${path}.cjs${quote}`;
      });
    files.set(name, rewritten);
    imported.forEach(emit);
  };
  for (const [name, source] of entries) {
    emit(source);
    for (const extension of ['cts', 'mts'])
      files.set(`${name}.d.${extension}`, `export * from './types/${source}.cjs';\n`);
  }
  return files;
}
