// The members of an object literal.
import type { AnyNode, Property } from 'acorn';
import { userValue } from '../../syntax/compiled.js';
import { dottedPathOf, isFunction, keyName } from '../../syntax/nodes.js';
import { noteImportRead } from './imports.js';
import { partOf, type Role } from './place.js';
import { hold, housed, type Visitor } from './walk.js';

export const KIND_OF_MEMBER = { get: 'getter', set: 'setter', method: 'method', constructor: 'method' } as const;

export function memberName(owner: string, member: { key: AnyNode; computed: boolean }): string {
  const key = keyName(member.key, member.computed) ?? `[${dottedPathOf(member.key)}]`;
  return owner ? `${owner}.${key}` : key;
}

/** What Vue compiles `<script setup>` into. */
function isScriptSetup(key: string | undefined, { value }: Property): boolean {
  const node = key === 'setup' ? userValue(value) : undefined;
  return !!node && isFunction(node) && node.params[0]?.type === 'Identifier' && node.params[0].name === '__props';
}

export const ObjectExpression: Visitor<'ObjectExpression'> = (node, given, walk, role) => {
  if (node.properties.length === 0) return;
  const place = housed(node, given, walk, role);
  const owner = role?.name ?? '';
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      walk.visit(property.argument, place, partOf(role));
      continue;
    }
    const { value, computed, kind, method } = property;
    if (computed) walk.visit(property.key, place);
    if (value.type === 'Literal') continue;
    if (property.shorthand && value.type === 'Identifier') {
      noteImportRead(value, walk, role, 'shorthand');
      continue;
    }
    const key = keyName(property.key, computed);
    const member: Role = {
      name: memberName(owner, property),
      key,
      member: true,
      staysPut: true,
      kind: kind === 'init' ? (method ? 'method' : undefined) : KIND_OF_MEMBER[kind],
      handed: role?.handed,
      setsUp: isScriptSetup(key, property) ? 'setUp' : undefined,
      holder: () => ({ variable: hold(walk, node, place.scope) }),
    };
    walk.visit(value, place, member);
  }
};
