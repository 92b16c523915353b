// How a test gets at a module's variables through its exports.
import type { AnyNode } from 'acorn';
import { compiledExportsOf, exportsOf } from '../../../transform/analyse/exports.js';
import { userValue } from '../../../transform/syntax/compiled.js';
import { dottedPathOf, forEachChild, isFunction, keyName, pathOf } from '../../../transform/syntax/nodes.js';
import type { Source } from './source.js';

/** By a variable's name, or by the node of a function or class that is exported where it is written. */
export type Exported = Map<string | AnyNode, string[]>;

function noteValue(exported: Exported, expression: AnyNode, keys: string[]): void {
  const value = userValue(expression);
  const note = (what: string | AnyNode): unknown => exported.has(what) || exported.set(what, keys);
  if (value.type === 'Identifier') note(value.name);
  else if (isFunction(value) || /^Class/.test(value.type)) note(value);
  else if (value.type === 'AssignmentExpression') noteValue(exported, value.right, keys);
  else if (value.type === 'CallExpression' && /^Object\.(freeze|assign)$/.test(dottedPathOf(value.callee))) {
    for (const argument of value.arguments) noteValue(exported, argument, keys);
  } else if (value.type === 'ObjectExpression') {
    for (const part of value.properties) {
      const key = part.type === 'Property' && part.kind === 'init' ? keyName(part.key, part.computed) : undefined;
      if (part.type === 'Property' && key !== undefined) noteValue(exported, part.value, [...keys, key]);
    }
  }
}

/** The keys after `module.exports` or `exports`. */
function keysOf(target: AnyNode): string[] | undefined {
  const path = pathOf(target) ?? [];
  const at = path[0] === 'module' ? 1 : 0;
  return path[at] === 'exports' ? path.slice(at + 1) : undefined;
}

function noteAssignments(exported: Exported, node: AnyNode): void {
  if (isFunction(node)) return;
  const keys = node.type === 'AssignmentExpression' ? keysOf(node.left) : undefined;
  if (node.type === 'AssignmentExpression' && keys) noteValue(exported, node.right, keys);
  // `var app = module.exports = {}`
  if (node.type === 'VariableDeclarator' && node.init?.type === 'AssignmentExpression') {
    const shared = keysOf(node.init.left);
    if (shared) noteValue(exported, node.id, shared);
  }
  if (node.type === 'CallExpression' && dottedPathOf(node.callee) === 'Object.assign') {
    const target = node.arguments[0] && keysOf(node.arguments[0]);
    if (target) for (const argument of node.arguments.slice(1)) noteValue(exported, argument, target);
  }
  forEachChild(node, (child) => noteAssignments(exported, child));
}

export function exportedBy({ parsed: { program, format } }: Source): Exported {
  const exported: Exported = new Map();
  const { exports } = format === 'module' ? exportsOf(program, undefined) : compiledExportsOf(program);
  for (const [name, local] of exports) if (local && !exported.has(local)) exported.set(local, [name]);
  if (format === 'commonjs') noteAssignments(exported, program);
  for (const node of program.body) {
    if (node.type === 'ExportDefaultDeclaration') noteValue(exported, node.declaration, ['default']);
  }
  return exported;
}
