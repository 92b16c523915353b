// For hosts that link ES modules natively. A linked module must declare each name, and a mock has members of any name,
// so every importer gets a stand-in of its own, which declares just what that importer asks for.
import type { Link } from './links.js';

/** The export that holds the whole mock. One letter long, so that `{ǂ as x}` fits where ` * as x ` stood. */
export const WHOLE = '\u01c2';

/** Replaces a range with text that is padded to its length, and keeps its line breaks. */
export function overwriteRange(source: string, { start, end }: { start: number; end: number }, text: string): string {
  const lineBreaks = source.slice(start, end).replace(/[^\r\n]+/g, '');
  return source.slice(0, start) + text.padEnd(end - start - lineBreaks.length) + lineBreaks + source.slice(end);
}

/** A real namespace has only the declared names, so `* as x` is made to take the mock itself. */
export function takeWholeMock(source: string, { namespace }: Link): string {
  if (!namespace) return source;
  const start = namespace.start - Number(source[namespace.start - 1] === ' ');
  const end = namespace.end + Number(source[namespace.end] === ' ');
  return overwriteRange(source, { start, end }, `{${WHOLE} as ${namespace.name}}`);
}

/**
 * `mock` is an expression that gives what `forImport` does. `links` are the importer's statements for this module, and
 * `allNames` gives what `export *` is to pass on.
 */
export function standInSource(mock: string, links: Link[], allNames: () => string[]): string {
  const takesAll = links.some((link) => link.takesAll);
  const named = links.flatMap((link) => link.names);
  const names = [...new Set(takesAll || links.some((link) => link.namespace) ? [...named, ...allNames()] : named)];
  return [
    `export const ${WHOLE} = ${mock};`,
    ...names
      .filter((name) => name !== WHOLE && name !== 'then')
      .map((name) => JSON.stringify(name))
      .map((name, index) => `const e${index} = ${WHOLE}[${name}]; export { e${index} as ${name} };`),
    // This makes `import()` give the mock that is then in force. A module that passed it on would be taken for the mock.
    takesAll ? '' : `export const then = (resolve) => resolve(${mock});`,
  ].join('\n');
}
