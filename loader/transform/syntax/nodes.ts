// Small questions about one node.
import type {
  AnonymousFunctionDeclaration,
  AnyNode,
  ArrowFunctionExpression,
  FunctionDeclaration,
  FunctionExpression,
  Node,
} from 'acorn';
import type { Flavour } from '../../../src/protocol.js';

export const OPT_OUT = 'use no powerseam';

export type FunctionNode =
  FunctionDeclaration | AnonymousFunctionDeclaration | FunctionExpression | ArrowFunctionExpression;

export function isFunction(node: AnyNode): node is FunctionNode {
  return (
    node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression' || node.type === 'FunctionDeclaration'
  );
}

/** Whether the node takes its `name` from what it is assigned to, which any wrapping would prevent. */
export function isAnonymousDefinition(node: AnyNode): boolean {
  return (isFunction(node) || node.type === 'ClassExpression') && !node.id;
}

export function flavourOf(node: FunctionNode): Flavour {
  if (node.generator) return node.async ? 'asyncGenerator' : 'generator';
  return node.async ? 'async' : 'plain';
}

export function directivesOf(body: AnyNode): (Node & { directive: string })[] {
  const directives: (Node & { directive: string })[] = [];
  if (body.type !== 'BlockStatement' && body.type !== 'Program') return directives;
  for (const statement of body.body) {
    if (statement.type !== 'ExpressionStatement' || statement.directive === undefined) break;
    directives.push(statement as Node & { directive: string });
  }
  return directives;
}

export function hasDirective(body: AnyNode, text: string): boolean {
  return directivesOf(body).some((statement) => statement.directive === text);
}

export const contains = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;

export function forEachChild(node: AnyNode, visit: (child: AnyNode) => void): void {
  for (const key in node) {
    const value = (node as unknown as Record<string, unknown>)[key];
    if (typeof value !== 'object' || value === null) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (item) visit(item as AnyNode);
    } else if ('type' in value) {
      visit(value as AnyNode);
    }
  }
}

/** Whether any node passes the test, looking no further into a function than the function itself. */
export function someOutsideFunctions(node: AnyNode, test: (node: AnyNode) => boolean): boolean {
  if (test(node)) return true;
  let found = false;
  if (!isFunction(node)) forEachChild(node, (child) => (found ||= someOutsideFunctions(child, test)));
  return found;
}

/** Of nodes in source order, the index of the first that ends after the position. */
export function firstEndingAfter(nodes: readonly Node[], position: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle] as Node).end > position) high = middle;
    else low = middle + 1;
  }
  return low;
}

function childHolding(node: Node, parent: AnyNode): AnyNode | undefined {
  if (parent.type === 'Program' || parent.type === 'BlockStatement')
    return parent.body[firstEndingAfter(parent.body, node.start)];
  let found: AnyNode | undefined;
  // The key of a shorthand property covers the same text as its value, which comes after it.
  forEachChild(parent, (child) => {
    if (found !== node && contains(child, node)) found = child;
  });
  return found;
}

/** The nodes from `root` down to the parent of `node`. */
export function ancestorsOf(node: Node, root: AnyNode): AnyNode[] {
  const ancestors: AnyNode[] = [];
  for (let next: AnyNode | undefined = root; next && next !== node; next = childHolding(node, next))
    ancestors.push(next);
  return ancestors;
}

/** The name of a key or a property, when it is known without running anything. */
export function keyName(key: AnyNode, computed: boolean): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  return key.type === 'Literal' ? String(key.value) : undefined;
}

/** `a.b.c` as `['a', 'b', 'c']`. Sees through the `(0, a.b)` that compilers write. */
export function pathOf(node: AnyNode): string[] | undefined {
  switch (node.type) {
    case 'Identifier':
      return [node.name];
    case 'ThisExpression':
      return ['this'];
    case 'ChainExpression':
      return pathOf(node.expression);
    case 'SequenceExpression':
      return node.expressions.length === 2 && node.expressions[0]?.type === 'Literal'
        ? pathOf(node.expressions[1] as AnyNode)
        : undefined;
    case 'MemberExpression': {
      const path = pathOf(node.object);
      const key = keyName(node.property, node.computed);
      return path && key !== undefined ? [...path, key] : undefined;
    }
    default:
      return undefined;
  }
}

export const dottedPathOf = (node: AnyNode): string => pathOf(node)?.join('.') ?? '';

export function stringValue(node: AnyNode | undefined): string | undefined {
  if (node?.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return undefined;
}
