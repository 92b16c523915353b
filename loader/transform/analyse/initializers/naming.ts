// Gives initializers the names that the user wrote, whatever a compiler made of them.
import type { AnyNode } from 'acorn';
import type { Shape } from '../../../../src/protocol.js';
import { isCounter, isHelperCall, requiredPath } from '../../syntax/compiled.js';
import { forEachChild, isFunction, keyName, pathOf } from '../../syntax/nodes.js';
import type { Surroundings } from './harmless.js';

const COMPILED_IMPORT = /^(?:(\w+)_\d+|import_(\w+?)\d*|_+(\w+?)\d*_*)$/;

/** `exports.app.listen` as `app.listen`, and `db_1.connect` as `connect`. */
export function userPath(path: string[], { origins }: Surroundings): string[] {
  const [root = '', member, ...rest] = path;
  if (root === 'module' && member === 'exports') return rest;
  if (member === undefined) return path;
  if (root === 'exports') return [member, ...rest];
  const compiled = origins.has(root) ? COMPILED_IMPORT.exec(root) : null;
  if (!compiled) return path;
  // The name of a default import is lost, so that of its module stands in.
  const moduleName = (compiled[1] ?? compiled[2] ?? compiled[3] ?? root).replace(/^node_?|_?[jJ]s$/g, '');
  return [member === 'default' ? moduleName : member, ...rest];
}

/** The functions that a node calls as it runs, outermost first. */
export function calledNames(node: AnyNode, around: Surroundings, names = new Set<string>()): Set<string> {
  if (isFunction(node) || node.type === 'ClassExpression' || isCounter(node)) return names;
  if ((node.type === 'CallExpression' || node.type === 'NewExpression') && !isHelperCall(node)) {
    const path = pathOf(node.callee) ?? requiredPath(node.callee);
    if (path) names.add(userPath(path, around).join('.'));
    if (isFunction(node.callee)) calledNames(node.callee.body, around, names);
  }
  forEachChild(node, (child) => calledNames(child, around, names));
  return names;
}

export function shapeOf(pattern: AnyNode | null): Shape {
  switch (pattern?.type) {
    case 'Identifier':
      return pattern.name;
    case 'AssignmentPattern':
      return shapeOf(pattern.left);
    case 'ArrayPattern':
      return pattern.elements.filter((element) => element?.type !== 'RestElement').map(shapeOf);
    case 'ObjectPattern':
      return {
        entries: pattern.properties.flatMap((part): [string, Shape][] =>
          part.type === 'Property' ? [[keyName(part.key, part.computed) ?? '', shapeOf(part.value)]] : [],
        ),
      };
    default:
      return null;
  }
}
