// Lets an ES module import TypeScript that runs as CommonJS. Node looks for export names in the file on disk, where
// it would find none, so the import gets a small ES module that has them.
import { loadLexer } from '../../project/lazy.js';
import { resolveSource } from '../../project/resolve.js';
import { readText } from '../../project/text.js';
import type { Preparer } from '../preparer.js';

function exportNames(preparer: Preparer, file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const source = readText(file);
  const code = preparer.compiles(file) ? preparer.compiled(file, source) : source;
  const { exports, reexports } = loadLexer().parse(code);
  const reexported = reexports
    .flatMap((specifier) => resolveSource(specifier, file) ?? [])
    .filter((target) => !target.endsWith('.json'));
  return [...exports, ...reexported.flatMap((target) => exportNames(preparer, target, seen))];
}

export function facadeFor(preparer: Preparer, file: string, isMain: boolean): string {
  const names = new Set(isMain ? [] : exportNames(preparer, file, new Set()));
  names.delete('default');
  names.delete('__esModule');
  const quoted = [...names].map((name) => JSON.stringify(name));
  return [
    "import Module from 'node:module';",
    `const loaded = Module._load(${JSON.stringify(file)}, null, ${isMain});`,
    "export default loaded?.__esModule && 'default' in loaded ? loaded.default : loaded;",
    ...quoted.map((name, index) => `let export${index} = loaded[${name}]; export { export${index} as ${name} };`),
    `globalThis[Symbol.for('powerseam')].mirror(loaded, () => { ${quoted.map((name, index) => `export${index} = loaded[${name}];`).join(' ')} });`,
    // Keeps coverage tools from taking this for the file itself.
    '//# sourceURL=powerseam:facade',
  ].join('\n');
}
