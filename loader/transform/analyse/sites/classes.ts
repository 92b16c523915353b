// A class is known by the gate in its constructor, and each of its members has one too.
import type { Class, FunctionExpression, MethodDefinition, PropertyDefinition } from 'acorn';
import { loweredField, userValue } from '../../syntax/compiled.js';
import { usesVariablesOf } from '../../syntax/declarations.js';
import { hasDirective, isFunction, keyName, OPT_OUT } from '../../syntax/nodes.js';
import { planClass, type ClassPlan } from '../classes.js';
import { visitFunction, visitInside } from './functions.js';
import { KIND_OF_MEMBER, memberName } from './objects.js';
import { placeIn, type Place, type Role } from './place.js';
import { addSite, housed, tokenOf, type Walk } from './walk.js';

export function visitClass(
  node: Class & { type: `Class${string}` },
  given: Place,
  walk: Walk,
  role: Role | undefined,
): void {
  const outer = housed(node as never, given, walk, role);
  const named = role?.isCallback ? '' : (role?.name ?? '');
  const name = (named[0] === '_' ? node.id?.name : named) || node.id?.name || 'class';
  // Before all that is in it, so that the lowest site in a class's text is its own.
  const plan = planClass(node, walk.survey.sites.length);
  const hasTwins = !outer.scope.runsOnce && outer.scope.kind !== 'none';
  if (hasTwins) plan.closure = { token: tokenOf(outer.scope) };
  addSite(walk, outer, {
    name,
    class: plan.shape,
    parent: outer.parent,
    closure: hasTwins || undefined,
    wrapper: outer.wrapper,
  });
  walk.survey.classes.push(plan);

  const place = { ...outer, strict: true, parent: plan.site };
  // Vite's module runner knows a parent that is imported by its being a plain name.
  if (node.superClass && node.superClass.type !== 'Identifier') walk.visit(node.superClass, place);
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') {
      for (const statement of member.body) walk.visit(statement, place);
      continue;
    }
    if (member.computed) walk.visit(member.key, place);
    if (member.value === plan.constructorNode && member.value) visitConstructor(plan, member.value, name, place, walk);
    else if (member.value) visitMember(plan, member, name, place, walk);
  }
}

function visitMember(
  { shape }: ClassPlan,
  member: MethodDefinition | PropertyDefinition,
  owner: string,
  place: Place,
  walk: Walk,
): void {
  const key = keyName(member.key, member.computed);
  const role: Role = { name: memberName(owner, member), key, member: true };
  const value = userValue(member.value as FunctionExpression);
  const isInstanceField = member.type === 'PropertyDefinition' && !member.static;
  if (!isFunction(value)) {
    const inner = isInstanceField ? { ...placeIn(place, 'none', member), level: 'inner' as const } : place;
    return walk.visit(member.value as FunctionExpression, inner, {
      ...role,
      inferred: key,
      staysPut: key === undefined,
    });
  }
  role.staysPut = true;
  if (member.type === 'MethodDefinition') role.kind = KIND_OF_MEMBER[member.kind];
  if (isInstanceField) role.field = true;
  const site = visitFunction(value, place, walk, role);
  if (site === undefined) return;
  const field = isInstanceField && shape.fields.find((candidate) => candidate.name === key);
  if (field) field.site = site;
  shape.privates.find((candidate) => candidate.name === key)?.sites.push(site);
}

/** The functions that a constructor assigns to its instance are fields too, which is how compilers lower them. */
function visitConstructor(plan: ClassPlan, node: FunctionExpression, owner: string, place: Place, walk: Walk): void {
  if (hasDirective(node.body, OPT_OUT)) return;
  const fields = node.body.body.flatMap((statement) => {
    const lowered = statement.type === 'ExpressionStatement' ? loweredField(statement.expression) : undefined;
    const value = lowered?.value && userValue(lowered.value);
    if (lowered?.owner.join() !== 'this' || !value || !isFunction(value)) return [];
    const role: Role = {
      name: `${owner}.${lowered.name}`,
      key: lowered.name,
      member: true,
      field: true,
      staysPut: true,
    };
    // A `function` that uses nothing of the constructor's is the same for every instance, as one in a field is.
    const isShared = value.type !== 'ArrowFunctionExpression' && !usesVariablesOf(node, value);
    walk.assignedRoles.set(value, [role, isShared ? place : undefined]);
    return [{ name: lowered.name, value }];
  });

  const inner: Place = { ...placeIn(place, 'function', node), wrapper: undefined, level: 'inner' };
  inner.scope.isGated = true;
  const { functions } = walk.survey;
  const first = functions.length;
  visitInside(node, inner, walk);

  if (fields.length === 0) return;
  const sites = new Map(functions.slice(first).map((gated) => [gated.node, gated.site]));
  for (const { name, value } of fields) {
    const field = plan.shape.fields.findLast((candidate) => candidate.name === name);
    if (field) field.site = sites.get(value);
  }
}
