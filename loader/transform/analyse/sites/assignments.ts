// Declarations, assignments and default exports, which give a value its name.
import type { AnyNode } from 'acorn';
import { isHelperName } from '../../syntax/compiled.js';
import { dottedPathOf, isFunction, keyName, pathOf } from '../../syntax/nodes.js';
import { roleOfVariable, visitPattern } from './patterns.js';
import type { Place, Role } from './place.js';
import type { Visitor, Walk } from './walk.js';

export const displayName = (node: AnyNode): string =>
  dottedPathOf(node)
    .replace(/^(module\.)?exports(\.|$)/, '')
    .replace('.prototype', '');

/** Most values are of these kinds, and hold no function that a name could pass to. */
const TAKES_NO_ROLE = new Set(['Literal', 'Identifier', 'BinaryExpression', 'TemplateLiteral', 'ThisExpression']);

/** `module.exports = setUp`, `export default setUp`, and what compilers make of those. A constructor or a component is left out. */
const MAIN_EXPORT =
  /(?:\bmodule\.exports\s*=|\bexports(?:\.default|\["default"\])\s*=|\bexport default|\bdefault: ?\(\) ?=>)\s*([a-z_$][\w$]*)\s*[;,\n}]|\sas default\b(?<=\b([a-z_$][\w$]*)\sas default)/g;

/** swc exports through a getter, which it writes in one of three ways. */
const MAIN_GETTER =
  /(?:"default",\s*\{\s*enumerable: true,\s*get: function|\bdefault: function|\bget default)\s*\(\)\s*\{\s*return ([a-z_$][\w$]*);/g;

export const mainExportsOf = (source: string): Set<string> =>
  new Set(
    [...source.matchAll(MAIN_EXPORT), ...source.matchAll(MAIN_GETTER)].map(([, name, listed]) => name ?? listed ?? ''),
  );

export function roleOfDeclared(name: string, { level }: Place, { mainExports }: Walk): Role {
  const role = roleOfVariable(name);
  if (level === 'top' && mainExports.has(name)) role.setsUp = 'setUp';
  return role;
}

export const VariableDeclarator: Visitor<'VariableDeclarator'> = ({ id, init }, place, walk) => {
  if (id.type !== 'Identifier') visitPattern(id, place, walk);
  if (!init || (id.type === 'Identifier' && place.level === 'top' && isHelperName(id.name))) return;
  walk.visit(
    init,
    place,
    id.type === 'Identifier' && !TAKES_NO_ROLE.has(init.type) ? roleOfDeclared(id.name, place, walk) : undefined,
  );
};

function roleOfMember(left: AnyNode & { type: 'MemberExpression' }, outer: Role | undefined): Role {
  const [root, ...path] = pathOf(left) ?? [];
  const isWholeModule = /^(module\.exports|exports\.default)$/.test([root, ...path].join('.'));
  return {
    name: displayName(left) || (outer?.name ?? ''),
    key: isWholeModule ? undefined : keyName(left.property, left.computed),
    member: true,
    setsUp: isWholeModule ? 'setUp' : undefined,
    holder: root === undefined ? undefined : () => ({ variable: root, isUsers: true, path }),
  };
}

export const AssignmentExpression: Visitor<'AssignmentExpression'> = ({ left, right }, place, walk, role) => {
  visitPattern(left, place, walk);
  if (TAKES_NO_ROLE.has(right.type)) return walk.visit(right, place);
  if (left.type === 'MemberExpression') return walk.visit(right, place, roleOfMember(left, role));
  if (left.type !== 'Identifier') return walk.visit(right, place);
  // `(f) = () => {}` names nothing.
  const isParenthesized = /^\s*\)/.test(walk.source.slice(left.end, right.start));
  const own = roleOfVariable(left.name);
  walk.visit(right, place, isParenthesized ? { ...own, inferred: undefined } : own);
};

export const ExportDefaultDeclaration: Visitor<'ExportDefaultDeclaration'> = ({ declaration }, place, walk) => {
  const own = 'id' in declaration ? declaration.id?.name : undefined;
  const isComponent = isFunction(declaration) && /^[A-Z]/.test(own ?? '');
  walk.visit(declaration, place, {
    name: own ?? 'default',
    key: own ?? 'default',
    setsUp: isComponent ? undefined : 'setUp',
  });
};
