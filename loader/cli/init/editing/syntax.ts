// Reads a config in JavaScript, TypeScript or JSON. JSON with comments is an expression, so one parser serves.
import { parse, parseExpression, type ParseError, type ParserOptions } from '@babel/parser';
import type { Node, ObjectExpression, ObjectMethod, ObjectProperty, Program } from '@babel/types';
import { shown } from '../../terminal.js';
import { Unsafe, type DraftFile } from './draft.js';

export interface Config {
  file: DraftFile;
  /** Absent for JSON. */
  program?: Program;
  /** The whole of a JSON file, or each value that a module gives as its default export. */
  exported: Node[];
}

/** The parser always gives these. */
export const startOf = (node: { start?: number | null }): number => node.start as number;
export const endOf = (node: { end?: number | null }): number => node.end as number;

export const textOf = ({ file }: Config, node: Node): string => file.text.slice(startOf(node), endOf(node));

export const isCode = (path: string): boolean => /\.[cm]?[jt]s$/.test(path);

export function readConfig(file: DraftFile): Config {
  const options: ParserOptions = {
    sourceType: 'unambiguous',
    plugins: /\.[cm]?ts$/.test(file.path) ? ['typescript'] : [],
    createParenthesizedExpressions: true,
    allowReturnOutsideFunction: true,
    attachComment: true,
  };
  // A space keeps every offset, where a byte-order mark would keep a hashbang from being seen.
  const text = file.text.replace(/^\uFEFF#!/, ' //');
  try {
    if (!isCode(file.path)) return { file, exported: [parseExpression(text, options)] };
    const { program } = parse(text, options);
    return { file, program, exported: nodesIn(program).flatMap((node) => exportedBy(node)) };
  } catch (error) {
    const { loc, message } = error as ParseError & Error;
    if (!loc) throw error;
    const place = `${shown(file.path)}:${loc.line}:${loc.column + 1}`;
    throw new Unsafe(file.path, `it has a syntax error at ${place} (${message.replace(/\.? \(\d+:\d+\)$/, '')})`);
  }
}

function exportedBy(node: Node): Node[] {
  switch (node.type) {
    case 'ExportDefaultDeclaration':
      return [node.declaration];
    case 'TSExportAssignment':
      return [node.expression];
    case 'AssignmentExpression': {
      const { left } = node;
      const isExports =
        left.type === 'MemberExpression' && nameOf(left.object) === 'module' && nameOf(left.property) === 'exports';
      return isExports ? [node.right] : [];
    }
    default:
      return [];
  }
}

export const nameOf = (node: Node): string | undefined =>
  node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : undefined;

export const isFunction = (node: Node): node is Node & { body: Node } => /Function|Method$/.test(node.type);

/** A node and all that is in it. `enters` can keep the walk out of a node's inside. */
export function nodesIn(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const children = Object.entries(root)
    .flatMap(([key, value]: [string, unknown]) => (key.endsWith('Comments') ? [] : value))
    .filter((value): value is Node => typeof (value as Node | null)?.type === 'string');
  return [root, ...children.flatMap((child) => (enters(child) ? nodesIn(child, enters) : [child]))];
}

export const propertyOf = (object: ObjectExpression, key: string): ObjectProperty | ObjectMethod | undefined =>
  object.properties.findLast(
    (each): each is ObjectProperty | ObjectMethod =>
      each.type !== 'SpreadElement' && !each.computed && nameOf(each.key) === key,
  );

/** Sees through parentheses, `await` and what TypeScript adds. */
export function bare(node: Node): Node {
  if (node.type === 'AwaitExpression') return bare(node.argument);
  const isWrapper = /^(Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/.test(node.type);
  return isWrapper ? bare((node as { expression: Node }).expression) : node;
}
