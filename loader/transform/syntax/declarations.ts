// Which names a piece of syntax declares, and which it refers to.
import type { AnyNode, Identifier } from 'acorn';
import { forEachChild, isFunction, type FunctionNode } from './nodes.js';

/** The identifiers that a binding or assignment pattern writes to. */
export function targetsOf(pattern: AnyNode | null, found: Identifier[] = []): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      found.push(pattern);
      break;
    case 'AssignmentPattern':
      targetsOf(pattern.left, found);
      break;
    case 'RestElement':
      targetsOf(pattern.argument, found);
      break;
    case 'ArrayPattern':
      for (const element of pattern.elements) targetsOf(element, found);
      break;
    case 'ObjectPattern':
      for (const part of pattern.properties) targetsOf(part.type === 'Property' ? part.value : part, found);
      break;
  }
  return found;
}

export const namesOf = (patterns: readonly AnyNode[]): string[] =>
  patterns.reduce<Identifier[]>((found, pattern) => targetsOf(pattern, found), []).map((identifier) => identifier.name);

/** The declaration under an `export`, or the statement itself. */
export function withoutExport(statement: AnyNode): AnyNode {
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && statement.declaration) || statement;
}

/** The names that one statement declares directly. */
export function declaredBy(statement: AnyNode): string[] {
  const node = withoutExport(statement);
  if (node.type === 'VariableDeclaration') return namesOf(node.declarations.map((declarator) => declarator.id));
  return (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id ? [node.id.name] : [];
}

/** The statements directly inside a statement. */
export function innerStatements(node: AnyNode): AnyNode[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'IfStatement':
      return node.alternate ? [node.consequent, node.alternate] : [node.consequent];
    case 'TryStatement':
      return [node.block, node.handler?.body, node.finalizer].filter((block) => block != null);
    case 'SwitchStatement':
      return node.cases.flatMap((branch) => branch.consequent);
    case 'ForStatement':
      return node.init ? [node.init, node.body] : [node.body];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left, node.body];
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
    case 'WithStatement':
      return [node.body];
    default:
      return [];
  }
}

/** The names declared by a list of statements, with the `var`s and, if asked, the functions hoisted out of blocks. */
export function declaredIn(statements: readonly AnyNode[], hoistFunctions = false): Set<string> {
  const names = new Set<string>();
  const hoist = (node: AnyNode): void => {
    const isVar = node.type === 'VariableDeclaration' && node.kind === 'var';
    if (isVar || (hoistFunctions && node.type === 'FunctionDeclaration')) declaredBy(node).forEach((n) => names.add(n));
    else innerStatements(node).forEach(hoist);
  };
  for (const statement of statements) {
    for (const name of declaredBy(statement)) names.add(name);
    innerStatements(statement).forEach(hoist);
  }
  return names;
}

const declaredInBlocks = new WeakMap<AnyNode, Set<string>>();

/** Whether a node opens a scope in which `name` means something of its own. */
export function shadows(node: AnyNode, name: string): boolean {
  if (isFunction(node)) {
    const isOwnName = node.type === 'FunctionExpression' && node.id?.name === name;
    return isOwnName || namesOf(node.params).includes(name);
  }
  switch (node.type) {
    case 'BlockStatement':
    case 'StaticBlock':
      if (!declaredInBlocks.has(node)) declaredInBlocks.set(node, declaredIn(node.body));
      return !!declaredInBlocks.get(node)?.has(name);
    case 'ClassExpression':
      return node.id?.name === name;
    case 'CatchClause':
      return !!node.param && namesOf([node.param]).includes(name);
    case 'SwitchStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return declaredIn(innerStatements(node)).has(name);
    default:
      return false;
  }
}

/** Visits the children of a node, less the keys and property names, which refer to no variable. */
export function forEachOperand(node: AnyNode, visit: (child: AnyNode) => void): void {
  switch (node.type) {
    case 'MemberExpression':
      visit(node.object);
      if (node.computed) visit(node.property);
      break;
    case 'Property':
    case 'PropertyDefinition':
    case 'MethodDefinition':
      if (node.computed) visit(node.key);
      if (node.value) visit(node.value);
      break;
    default:
      forEachChild(node, visit);
  }
}

/** Every variable name that occurs in a node, inside its functions too. */
export function mentionedIn(node: AnyNode, names = new Set<string>()): Set<string> {
  if (node.type === 'Identifier') names.add(node.name);
  else forEachOperand(node, (child) => mentionedIn(child, names));
  return names;
}

export function usesVariablesOf(outer: FunctionNode, inner: AnyNode): boolean {
  return [...mentionedIn(inner)].some((name) => shadows(outer, name) || shadows(outer.body, name));
}
