// Each turn of a loop makes closures of its own.
import type { AnyNode } from 'acorn';
import { visitPattern } from './patterns.js';
import { placeIn, type Place } from './place.js';
import type { Visitor, Walk } from './walk.js';

function visitRepeated(
  loop: AnyNode & { body: AnyNode },
  head: (AnyNode | null | undefined)[],
  place: Place,
  walk: Walk,
): void {
  const inHead = placeIn(place, 'none', loop);
  for (const part of head) visitPattern(part, inHead, walk);
  walk.visit(loop.body, placeIn(place, 'turn', loop.body));
}

export const ForStatement: Visitor<'ForStatement'> = (node, place, walk) => {
  if (node.init) walk.visit(node.init, place);
  visitRepeated(node, [node.test, node.update], place, walk);
};

export const ForEachStatement: Visitor<'ForInStatement' | 'ForOfStatement'> = (node, place, walk) => {
  walk.visit(node.right, place);
  visitRepeated(node, [node.left], place, walk);
};

export const WhileStatement: Visitor<'WhileStatement' | 'DoWhileStatement'> = (node, place, walk) =>
  visitRepeated(node, [node.test], place, walk);
