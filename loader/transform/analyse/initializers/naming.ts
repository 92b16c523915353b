// Gives initializers the names that the user wrote, whatever a compiler made of them.
import type { AnyNode } from 'acorn';
import type { Shape } from '../../../../src/protocol.js';
import { isCounter, requiredPath } from '../../syntax/compiled.js';
import { forEachChild, isFunction, keyName, pathOf } from '../../syntax/nodes.js';
import { helperCalledBy } from './compilers.js';
import { isExportsPath, keptAs } from './kept.js';
import type { Scope } from './scope.js';

const COMPILED_IMPORT = /^(?:(\w+)_\d+|import_(\w+?)\d*|_+(\w+?)\d*_*)$/;
export const CALLS_BACK_AT_ONCE =
  /^(forEach|map|flatMap|filter|reduce|find|findIndex|some|every|sort|from|call|apply)$/;

/** `exports.app.listen` as `app.listen`, `db_1.connect` as `connect`, and `_Config.defaults` as `Config.defaults`. */
export function nameOfPath(path: string[], scope: Scope, self?: string): string {
  const [root = '', member, ...rest] = path;
  if (root === 'this') return [self ?? root, ...path.slice(1)].join('.');
  const variable = scope.get(root);
  const compiled = variable?.origin && member ? COMPILED_IMPORT.exec(root) : null;
  // The name of a default import is lost, so that of its module stands in.
  const moduleName = (compiled?.[1] ?? compiled?.[2] ?? compiled?.[3])?.replace(/^node_?|_?[jJ]s$/g, '');
  if (compiled) return [member === 'default' ? moduleName : member, ...rest].join('.');
  if (isExportsPath(path)) return path.slice(root === 'module' ? 2 : 1).join('.');
  return [(member && variable?.owner) ?? root, ...path.slice(1)].filter(Boolean).join('.');
}

/** The functions that a node calls as it runs, outermost first, each with whether the table keeps it. */
export function calledNames(node: AnyNode, scope: Scope, names: Map<string, boolean>): Map<string, boolean> {
  if (isFunction(node) || node.type === 'ClassExpression' || isCounter(node)) return names;
  const callee = 'callee' in node ? node.callee : node.type === 'TaggedTemplateExpression' && node.tag;
  if (callee && !helperCalledBy(node, scope)) {
    const path = pathOf(callee) ?? requiredPath(callee);
    if (path) names.set(nameOfPath(path, scope), !!keptAs(node, scope));
    const callsBack =
      callee.type === 'MemberExpression' && CALLS_BACK_AT_ONCE.test(keyName(callee.property, false) ?? '');
    const run = callsBack && 'arguments' in node ? [callee.object, ...node.arguments] : [callee];
    for (const part of run) if (isFunction(part)) calledNames(part.body, scope, names);
  }
  forEachChild(node, (child) => calledNames(child, scope, names));
  return names;
}

export function shapeOf(pattern: AnyNode | null): Shape {
  if (pattern?.type === 'AssignmentPattern') return null;
  if (pattern?.type === 'ArrayPattern')
    return pattern.elements.filter((part) => part?.type !== 'RestElement').map(shapeOf);
  if (pattern?.type !== 'ObjectPattern') return null;
  const parts = pattern.properties.filter((part) => part.type === 'Property');
  return { entries: parts.map((part) => [keyName(part.key, part.computed) ?? '', shapeOf(part.value)]) };
}
