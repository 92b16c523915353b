// What an initializer cannot do without: the values that would make it throw if they were `undefined`. One may be
// unset because of work that was suppressed out of sight, in a function, in another module, or in a `.env` loader.
import type { AnyNode } from 'acorn';
import { requiredPath, userValue } from '../../syntax/compiled.js';
import { forEachOperand } from '../../syntax/declarations.js';
import { dottedPathOf, isFunction, pathOf } from '../../syntax/nodes.js';
import type { Surroundings } from './harmless.js';

const NEEDS_EVERY_ARGUMENT = /(^|\.)(join|resolve|dirname|basename|extname|normalize|relative)$/;
const NEEDS_FIRST_ARGUMENT =
  /^(Object\.(keys|values|entries|assign|define\w+|fromEntries)|Array\.from|Buffer\.from|JSON\.parse|URL|BigInt)$/;

/** The parts of a node that are certain to be evaluated, where that is not all of them. */
function certainParts(node: AnyNode): AnyNode[] | undefined {
  switch (node.type) {
    case 'LogicalExpression':
      return [node.left];
    case 'ConditionalExpression':
    case 'IfStatement':
      return [node.test];
    case 'SwitchStatement':
      return [node.discriminant];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.right];
    case 'ChainExpression':
    case 'ClassExpression':
    case 'BlockStatement':
    case 'TryStatement':
    case 'ForStatement':
    case 'WhileStatement':
      return [];
    default:
      return isFunction(node) ? [] : undefined;
  }
}

function neededDirectly(node: AnyNode, { origins }: Surroundings): AnyNode[] {
  if (node.type === 'MemberExpression') return [node.object];
  if (node.type === 'ForOfStatement') return [node.right];
  if (node.type === 'ArrayExpression')
    return node.elements.flatMap((part) => (part?.type === 'SpreadElement' ? [part.argument] : []));
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
  const callee = dottedPathOf(node.callee);
  const isOfPath = /^(node:)?path\b/.test(
    (origins.get(callee.split('.')[0] ?? '') ?? requiredPath(node.callee))?.[0] ?? '',
  );
  if (isOfPath && NEEDS_EVERY_ARGUMENT.test(callee)) return node.arguments;
  return NEEDS_FIRST_ARGUMENT.test(callee) ? node.arguments.slice(0, 1) : [];
}

/** Each is a path from a top-level name, or from `process.env`. With `isDestructured`, the node itself is needed. */
export function needsOf(root: AnyNode, around: Surroundings, isDestructured = false): string[] {
  const needs = new Set<string>();
  const need = (node: AnyNode): void => {
    const path = pathOf(userValue(node)) ?? [];
    const isEnvironment = path[0] === 'process' && path[1] === 'env' && path.length === 3;
    const isExport = path[0] === 'exports' && path.length > 1;
    if (isEnvironment || isExport || around.declared.has(path[0] ?? '')) needs.add(path.join('.'));
  };
  const visit = (node: AnyNode): void => {
    if (node.type === 'Literal' || node.type === 'Identifier') return;
    const parts = certainParts(node);
    if (parts) parts.forEach(visit);
    else forEachOperand(node, visit);
    neededDirectly(node, around).forEach(need);
  };
  visit(root);
  if (isDestructured) need(root);
  return [...needs];
}
