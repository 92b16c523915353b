// What an ES module imports and exports, read without running it.
import type { AnyNode, Identifier, Literal, Program } from 'acorn';
import { declaredBy } from '../../transform/syntax/declarations.js';
import { loadParser } from '../lazy.js';

/** One `import` or `export … from` statement. */
export interface Link {
  specifier: string;
  /** The exports that it names. */
  names: string[];
  /** It is `export * from`. */
  takesAll: boolean;
  /** Where `* as name` stands, and that name as it is written. */
  namespace?: { start: number; end: number; name: string };
  /** From the specifier to the end of the statement. */
  tail: { start: number; end: number };
}

export interface Links {
  links: Link[];
  /** Without those that `export *` brings. */
  exports: string[];
}

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value));

function linkOf(node: AnyNode, source: string): Link | undefined {
  if (!('source' in node) || node.source?.type !== 'Literal') return undefined;
  const tail = { start: node.source.start, end: node.end };
  const link: Link = { specifier: String(node.source.value), names: [], takesAll: false, tail };
  const namespaceTo = ({ start, end }: AnyNode): Link['namespace'] => ({
    start: source.lastIndexOf('*', start),
    end,
    name: source.slice(start, end),
  });
  if (node.type === 'ExportAllDeclaration')
    return node.exported ? { ...link, namespace: namespaceTo(node.exported) } : { ...link, takesAll: true };
  for (const part of 'specifiers' in node ? node.specifiers : []) {
    if (part.type === 'ImportNamespaceSpecifier') link.namespace = namespaceTo(part.local);
    else if (part.type === 'ImportDefaultSpecifier') link.names.push('default');
    else link.names.push(nameOf(part.type === 'ImportSpecifier' ? part.imported : part.local));
  }
  return link;
}

function exportedBy(node: AnyNode): string[] {
  if (node.type === 'ExportAllDeclaration') return node.exported ? [nameOf(node.exported)] : [];
  if (node.type !== 'ExportNamedDeclaration') return [];
  return node.declaration ? declaredBy(node.declaration) : node.specifiers.map(({ exported }) => nameOf(exported));
}

/** A source that does not parse has none, and is left for its host to report. */
export function readLinks(source: string): Links {
  let program: Program;
  try {
    program = loadParser().parse(source, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch {
    return { links: [], exports: [] };
  }
  return {
    links: program.body.flatMap((node) => linkOf(node, source) ?? []),
    exports: program.body.flatMap(exportedBy),
  };
}
