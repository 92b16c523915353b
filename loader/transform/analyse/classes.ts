// What a class does as it is built: its constructor, and its fields, whether declared or lowered by a compiler.
import type { AnyNode, Class, FunctionExpression, MethodDefinition } from 'acorn';
import type { ClassShape, Field } from '../../../src/protocol.js';
import { isCounter, isHelperCall, loweredField, userValue } from '../syntax/compiled.js';
import { namesOf } from '../syntax/declarations.js';
import { flavourOf, forEachChild, isAnonymousDefinition, isFunction, keyName, pathOf } from '../syntax/nodes.js';

export interface FieldGuard {
  field: number;
  /** An initializer to leave `undefined`, or a whole assignment to leave out. */
  node: AnyNode;
}

export interface ClassPlan {
  node: Class;
  site: number;
  shape: ClassShape;
  constructorNode: FunctionExpression | undefined;
  guards: FieldGuard[];
  /** Present for a class that may be evaluated more than once. */
  closure?: { token: string };
  /**
   * Present when the constructor opens with lowered fields that must outlive its suppression: functions, and the
   * storage of private members. A suppressed constructor then runs as far as `last`, with other values skipped.
   */
  preamble?: { superStatement: AnyNode | undefined; last: AnyNode };
}

const isConstructor = (member: AnyNode): member is MethodDefinition =>
  member.type === 'MethodDefinition' && member.kind === 'constructor';

export function planClass(node: Class, site: number): ClassPlan {
  const constructorNode = node.body.body.find(isConstructor)?.value;
  const plan: ClassPlan = { node, site, constructorNode, shape: { fields: [], privates: [] }, guards: [] };
  if (node.superClass) plan.shape.derived = true;
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') continue;
    const name = keyName(member.key, member.computed) ?? '';
    if (member.key.type === 'PrivateIdentifier' && !plan.shape.privates.some((known) => known.name === name)) {
      const kind = member.type === 'PropertyDefinition' ? 'field' : member.kind === 'method' ? 'method' : 'accessor';
      plan.shape.privates.push({ name, kind, static: member.static || undefined, sites: [] });
    }
    if (member.type === 'PropertyDefinition' && !member.static) {
      const value = member.value ? userValue(member.value) : undefined;
      addField(plan, name, value, value);
    }
  }
  if (constructorNode) planConstructor(plan, constructorNode);
  return plan;
}

/** `this.save.bind(this)`, or `debounce(() => …)`. */
function givesFunction(node: AnyNode): boolean {
  if (node.type !== 'CallExpression') return false;
  const callee = pathOf(node.callee) ?? [];
  const wrapsFunction = callee.length === 1 && node.arguments.slice(0, 1).map(userValue).some(isFunction);
  return callee.at(-1) === 'bind' || (wrapsFunction && /debounce|throttle|memo|once|wrap/i.test(callee.join()));
}

function addField(plan: ClassPlan, name: string, value: AnyNode | undefined, guarded: AnyNode | undefined): void {
  const field: Field = { name };
  if (value && isFunction(value)) {
    field.flavour = flavourOf(value);
  } else if (value && guarded && !isAnonymousDefinition(value)) {
    field.guarded = true;
    if (givesFunction(value)) field.flavour = 'plain';
    plan.guards.push({ field: plan.shape.fields.length, node: guarded });
  }
  plan.shape.fields.push(field);
}

/** tsc's `_Name_field.set(this, value)` and `_Name_instances.add(this)`. */
function privateStorage(node: AnyNode): { name: string; value: AnyNode | undefined } | undefined {
  if (node.type !== 'CallExpression' || node.arguments[0]?.type !== 'ThisExpression') return undefined;
  const [holder = '', method] = pathOf(node.callee) ?? [];
  if (!/^_\w+_\w+$/.test(holder) || (method !== 'set' && method !== 'add')) return undefined;
  return { name: holder.replace(/^_[^_]+_/, '#'), value: node.arguments[1] };
}

function planConstructor(plan: ClassPlan, constructorNode: FunctionExpression): void {
  const statements = constructorNode.body.body.filter((node) => !isCounter(node) && !('directive' in node));
  const expressions = statements.map((node) =>
    node.type === 'ExpressionStatement' ? userValue(node.expression) : node,
  );
  const superIndex = expressions.findIndex((node) => node.type === 'CallExpression' && node.callee.type === 'Super');

  const opening: { name: string; value: AnyNode | undefined; guarded: AnyNode | undefined }[] = [];
  let lastNeeded = -1;
  for (let index = superIndex + 1; index < expressions.length; index++) {
    const expression = expressions[index] as AnyNode;
    const lowered = loweredField(expression);
    const found = lowered?.owner.join() === 'this' ? lowered : privateStorage(expression);
    if (!found) {
      if (isHelperCall(expression)) continue;
      break;
    }
    const value = found.value && userValue(found.value);
    opening.push({ name: found.name, value, guarded: lowered?.defined === false ? statements[index] : value });
    const isStorage = found.name[0] === '#' && lowered?.defined !== false;
    if (isStorage || (value && isFunction(value))) lastNeeded = index;
  }

  const last = statements[lastNeeded];
  if (last && superIndex === (plan.node.superClass ? 0 : -1)) {
    plan.preamble = { superStatement: statements[superIndex], last };
    plan.shape.preamble = true;
  }
  const parameters = new Set(namesOf(constructorNode.params));
  for (const { name, value, guarded } of opening) {
    // Copying a parameter is no initializer, and is by far the commonest line of a hot constructor.
    const copiesParameter = value?.type === 'Identifier' && parameters.has(value.name) && !plan.preamble;
    addField(plan, name, value, copiesParameter ? undefined : guarded);
  }
  noteAssignedFields(plan, constructorNode.body);
}

function noteAssignedFields(plan: ClassPlan, node: AnyNode): void {
  if (node.type === 'AssignmentExpression') {
    const [root, name, deeper] = pathOf(node.left) ?? [];
    const isNew = root === 'this' && name && !deeper && !plan.shape.fields.some((field) => field.name === name);
    const value = userValue(node.right);
    if (isNew)
      plan.shape.fields.push({
        name,
        flavour: isFunction(value) ? flavourOf(value) : givesFunction(value) ? 'plain' : undefined,
      });
  }
  if (node.type !== 'FunctionExpression') forEachChild(node, (child) => noteAssignedFields(plan, child));
}
