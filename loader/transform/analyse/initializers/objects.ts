// The ways in which a module fills its exports and other objects as it loads.
import type { AnyNode, ObjectExpression } from 'acorn';
import { userValue, type LoweredField } from '../../syntax/compiled.js';
import { dottedPathOf, keyName, pathOf, someOutsideFunctions, stringValue } from '../../syntax/nodes.js';
import { doesWork, type Surroundings } from './harmless.js';
import { isDefinition } from './wiring.js';

const isExports = (node: AnyNode | undefined): boolean => !!node && /^(module\.)?exports$/.test(dottedPathOf(node));

/** The values that an expression makes the module's exports of, or copies into them. */
export function exportedBy(node: AnyNode): AnyNode[] {
  if (node.type === 'AssignmentExpression' && isExports(node.left)) {
    return dottedPathOf(node.left) === 'exports' ? exportedBy(userValue(node.right)) : [node.right];
  }
  const isCopy = node.type === 'CallExpression' && dottedPathOf(node.callee) === 'Object.assign';
  return isCopy && isExports(node.arguments[0]) ? node.arguments.slice(1) : [];
}

export function objectLiteralOf(node: AnyNode): ObjectExpression | undefined {
  if (node.type === 'ObjectExpression') return node;
  const isFrozen = node.type === 'CallExpression' && dottedPathOf(node.callee) === 'Object.freeze';
  return isFrozen && node.arguments[0] ? objectLiteralOf(node.arguments[0]) : undefined;
}

/** The properties that do more than hold a variable or a literal. Tools find a module's exports by the text of those. */
export function computedParts({ properties }: ObjectExpression): [key: string | undefined, value: AnyNode][] {
  return properties.flatMap((part): [string | undefined, AnyNode][] => {
    const [key, value] =
      part.type === 'Property' ? [keyName(part.key, part.computed), part.value] : [undefined, part.argument];
    return value.type === 'Identifier' || value.type === 'Literal' ? [] : [[key, value]];
  });
}

/** `Object.defineProperty(owner, 'name', { value })`. */
export function definedProperty(node: AnyNode): LoweredField | undefined {
  if (node.type !== 'CallExpression' || dottedPathOf(node.callee) !== 'Object.defineProperty') return undefined;
  const [target, key, descriptor] = node.arguments;
  const [owner, name] = [target && pathOf(target), stringValue(key)];
  const value =
    descriptor?.type === 'ObjectExpression'
      ? computedParts(descriptor).find(([part]) => part === 'value')?.[1]
      : undefined;
  return owner && name !== undefined && value ? { owner, name, value, defined: true } : undefined;
}

/** `A.prototype.db = connect()`, as against a method, or one that is wrapped: `A.prototype.m = memoize(function …)`. */
export function isPrototypeState(value: AnyNode, around: Surroundings): boolean {
  const namesMethod = (node: AnyNode): boolean => isDefinition(node) || !!pathOf(node)?.includes('prototype');
  return doesWork(value, around) && !someOutsideFunctions(value, namesMethod);
}
