// A pattern's names are written, not read. Only its defaults, its computed keys and its members hold expressions.
import type { AnyNode } from 'acorn';
import type { Place, Role } from './place.js';
import type { Walk } from './walk.js';

export const roleOfVariable = (name: string): Role => ({
  name,
  key: name,
  inferred: name,
  holder: () => ({ variable: name, isUsers: true }),
});

export function visitPattern(node: AnyNode | null | undefined, place: Place, walk: Walk): void {
  if (!node) return;
  switch (node.type) {
    case 'Identifier':
      return;
    case 'AssignmentPattern':
      visitPattern(node.left, place, walk);
      return walk.visit(
        node.right,
        place,
        node.left.type === 'Identifier' ? roleOfVariable(node.left.name) : undefined,
      );
    case 'RestElement':
      return visitPattern(node.argument, place, walk);
    case 'ArrayPattern':
      return node.elements.forEach((element) => visitPattern(element, place, walk));
    case 'ObjectPattern':
      return node.properties.forEach((part) => visitPattern(part, place, walk));
    case 'Property':
      if (node.computed) walk.visit(node.key, place);
      return visitPattern(node.value, place, walk);
    default:
      return walk.visit(node, place);
  }
}
