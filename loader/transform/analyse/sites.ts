// Finds where gates go: on whatever is evaluated once as the module loads, and so can be named by a test.
import type { AnyNode, CallExpression, Class, NewExpression, ObjectExpression } from 'acorn';
import type { Site } from '../../../src/protocol.js';
import { isExportCall, isHelperName, loweredField, userValue } from '../syntax/compiled.js';
import { innerStatements, usesVariablesOf, withoutExport } from '../syntax/declarations.js';
import {
  contains,
  dottedPathOf,
  flavourOf,
  hasDirective,
  isFunction,
  keyName,
  OPT_OUT,
  pathOf,
  type FunctionNode,
} from '../syntax/nodes.js';
import type { Parsed } from '../syntax/parse.js';
import { invocationOf } from '../syntax/wrappers.js';
import { bindingsOf, type BindingScope } from './bindings.js';
import { planClass, type ClassPlan } from './classes.js';
import { createFixtureTest, type FixtureTest } from './fixtures.js';
import { planParameters, type FunctionContext, type ParameterPlan } from './parameters.js';

export interface FunctionPlan {
  node: FunctionNode;
  site: number;
  parameters: ParameterPlan;
  /** Whether `this` is the receiver of the call, or the instance that owns the function. */
  seesReceiver: boolean;
  canConstruct: boolean;
}

export interface Survey {
  sites: Site[];
  functions: FunctionPlan[];
  classes: ClassPlan[];
  /** The top level, then each wrapper. */
  scopes: BindingScope[];
}

/** Where the walk stands. */
interface Place {
  strict: boolean;
  wrapper: number | undefined;
  /** The call whose arguments are being walked. */
  callee: string;
}

interface Role {
  kind?: FunctionContext['kind'];
  member?: true;
  field?: true;
}

const ROLE_OF_KIND = { get: 'getter', set: 'setter', method: 'method', constructor: 'method' } as const;
const RETURNS_ITS_ARGUMENT = /^Object\.(assign|freeze|seal|defineProperty|defineProperties)$/;

export function surveySites(parsed: Parsed, source: string, strict: boolean): Survey {
  return new Surveyor(parsed, source).survey(strict);
}

class Surveyor {
  private readonly result: Survey = { sites: [], functions: [], classes: [], scopes: [] };
  private readonly classPlans = new Map<Class, ClassPlan>();
  private readonly isFixture: FixtureTest;

  constructor(
    private readonly parsed: Parsed,
    private readonly source: string,
  ) {
    this.isFixture = createFixtureTest(source);
  }

  survey(strict: boolean): Survey {
    const { program, classes, untouchable } = this.parsed;
    // Every class gets a constructor gate, however deep. Outer ones come first, so that the lowest site in a class's
    // text is its own.
    for (const node of classes.toSorted((a, b) => a.start - b.start)) {
      if (untouchable.some((zone) => contains(zone, node))) continue;
      const plan = planClass(node, this.result.sites.length);
      this.classPlans.set(node, plan);
      this.result.classes.push(plan);
      this.result.sites.push({ name: node.id?.name ?? 'class', class: plan.shape });
    }
    this.result.scopes.push(bindingsOf(program, [], this.parsed));
    const place = { strict: strict || hasDirective(program, 'use strict'), wrapper: undefined, callee: '' };
    for (const statement of program.body) this.statement(statement, place);
    return this.result;
  }

  private statement(statement: AnyNode, place: Place): void {
    const node = withoutExport(statement);
    if (statement.type === 'ExportDefaultDeclaration') {
      return this.value(node, ('id' in node && node.id && pathOf(node.id)?.[0]) || 'default', place);
    }
    switch (node.type) {
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
        return this.value(node, node.id?.name ?? 'default', place);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) if (init) this.value(init, dottedPathOf(id), place);
        return;
      case 'ExpressionStatement':
        return this.value(node.expression, '', place);
      case 'ReturnStatement':
        return node.argument ? this.value(node.argument, '', place) : undefined;
      case 'BlockStatement':
      case 'IfStatement':
      case 'TryStatement':
      case 'SwitchStatement':
        for (const inner of innerStatements(node)) this.statement(inner, place);
    }
  }

  private value(expression: AnyNode, name: string, place: Place, role: Role = {}): void {
    const node = userValue(expression);
    if (isHelperName(name)) return;
    if (isFunction(node)) return void this.gate(node, name || node.id?.name || 'function', place, role);
    switch (node.type) {
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.classMembers(node, name, place);
      case 'ObjectExpression':
        return this.objectMembers(node, name, place);
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node, name, place);
      case 'AssignmentExpression': {
        const member = node.left.type === 'MemberExpression' || undefined;
        return this.value(node.right, displayName(node.left) || name, place, { member });
      }
      default:
        for (const part of onceEvaluatedParts(node)) this.value(part, name, place, role);
    }
  }

  private gate(node: FunctionNode, name: string, place: Place, role: Role): number | undefined {
    if (hasDirective(node.body, OPT_OUT) || this.isFixture(node, name, place.callee)) return undefined;
    const kind = role.kind ?? (role.field ? 'method' : 'function');
    const { source, parsed } = this;
    const plan = planParameters(node, { strict: place.strict, kind, source, hasDirectEval: parsed.hasDirectEval });
    if (!plan) return undefined;
    const site = this.result.sites.length;
    const arrow = node.type === 'ArrowFunctionExpression';
    const canConstruct = kind === 'function' && !arrow && !node.async && !node.generator;
    this.result.functions.push({ node, site, parameters: plan, seesReceiver: !arrow || !!role.field, canConstruct });
    this.result.sites.push({
      name,
      flavour: node.async || node.generator ? flavourOf(node) : undefined,
      wrapper: place.wrapper,
      member: role.member,
      field: role.field,
      arrow: arrow || undefined,
      legacyArguments: plan.source === 'legacy' || undefined,
      lazy: (node.generator && (plan.placement !== 'nested' || plan.source !== 'arguments')) || undefined,
    });
    return site;
  }

  private objectMembers(node: ObjectExpression, owner: string, place: Place): void {
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        this.value(property.argument, owner, place);
        continue;
      }
      const kind = property.kind === 'init' ? (property.method ? 'method' : undefined) : ROLE_OF_KIND[property.kind];
      this.value(property.value, memberName(owner, property), place, { kind, member: true });
    }
  }

  private classMembers(node: Class, given: string, outer: Place): void {
    const plan = this.classPlans.get(node);
    if (!plan) return;
    const owner = (given[0] === '_' ? node.id?.name : given) || node.id?.name || 'class';
    (this.result.sites[plan.site] as Site).name = owner;
    const place = { ...outer, strict: true, callee: '' };
    if (node.superClass) this.value(node.superClass, '', place);
    for (const member of node.body.body) {
      if (member.type === 'StaticBlock') {
        for (const statement of member.body) this.statement(statement, place);
        continue;
      }
      if (!member.value || (member.type === 'MethodDefinition' && member.kind === 'constructor')) continue;
      const value = userValue(member.value);
      const name = memberName(owner, member);
      const key = keyName(member.key, member.computed);
      let site: number | undefined;
      if (member.type === 'MethodDefinition') {
        site = this.gate(member.value, name, place, { kind: ROLE_OF_KIND[member.kind], member: true });
      } else if (member.static) {
        if (isFunction(value)) site = this.gate(value, name, place, { member: true });
        else this.value(value, name, place);
      } else if (isFunction(value)) {
        site = this.gate(value, name, place, { member: true, field: true });
        const field = plan.shape.fields.find((candidate) => candidate.name === key);
        if (field) field.site = site;
      }
      if (site !== undefined) plan.shape.privates.find((candidate) => candidate.name === key)?.sites.push(site);
    }
    this.loweredFunctions(plan, owner, place);
  }

  /** Functions that a constructor assigns to its instance, which is how compilers lower function-valued fields. */
  private loweredFunctions(plan: ClassPlan, owner: string, place: Place): void {
    const statements = plan.constructorNode?.body.body ?? [];
    if (plan.constructorNode && hasDirective(plan.constructorNode.body, OPT_OUT)) return;
    for (const statement of statements) {
      const lowered = statement.type === 'ExpressionStatement' ? loweredField(statement.expression) : undefined;
      const value = lowered?.value && userValue(lowered.value);
      if (lowered?.owner.join() !== 'this' || !value || !isFunction(value)) continue;
      // Only an arrow's gate tells whose closure it is in, which matters once it holds the constructor's variables.
      if (value.type !== 'ArrowFunctionExpression' && usesVariablesOf(plan.constructorNode as FunctionNode, value))
        continue;
      const site = this.gate(value, `${owner}.${lowered.name}`, place, { member: true, field: true });
      const field = plan.shape.fields.findLast((candidate) => candidate.name === lowered.name);
      if (field) field.site = site;
    }
  }

  private call(node: CallExpression | NewExpression, name: string, place: Place): void {
    if (isExportCall(node)) return;
    const invocation = invocationOf(node, this.source);
    if (invocation) for (const wrapper of [invocation.callee, ...invocation.factories]) this.wrapper(wrapper, place);
    else if (!isFunction(node.callee)) this.value(node.callee, name, place);

    const lowered = loweredField(node);
    if (lowered?.value)
      return this.value(lowered.value, `${lowered.owner.join('.')}.${lowered.name}`, place, { member: true });
    const callee = dottedPathOf(node.callee);
    const [first] = node.arguments;
    if (callee === 'Object.defineProperty' && first && /^(module\.)?exports$/.test(dottedPathOf(first))) {
      if (/\bget\b/.test(this.source.slice(node.start, node.end))) return;
    }
    const inner = { ...place, callee };
    for (const argument of node.arguments) {
      // A callback has no name that a test could use.
      if (isFunction(userValue(argument)) && !RETURNS_ITS_ARGUMENT.test(callee)) continue;
      this.value(argument, name || (first ? displayName(first) : ''), inner);
    }
  }

  private wrapper(node: FunctionNode, outer: Place): void {
    if (node.body.type !== 'BlockStatement' || hasDirective(node.body, OPT_OUT)) return;
    const wrapper = this.result.scopes.push(bindingsOf(node.body, node.params, this.parsed)) - 1;
    const place = { strict: outer.strict || hasDirective(node.body, 'use strict'), wrapper, callee: '' };
    for (const statement of node.body.body) this.statement(statement, place);
  }
}

function onceEvaluatedParts(node: AnyNode): AnyNode[] {
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements.filter((element) => element !== null);
    case 'SequenceExpression':
      return node.expressions;
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'AwaitExpression':
    case 'UnaryExpression':
    case 'SpreadElement':
      return [node.argument];
    case 'MemberExpression':
      return [node.object];
    default:
      return [];
  }
}

function displayName(node: AnyNode): string {
  return dottedPathOf(node)
    .replace(/^(module\.)?exports(\.|$)/, '')
    .replace('.prototype', '');
}

function memberName(owner: string, member: { key: AnyNode; computed: boolean }): string {
  const key = keyName(member.key, member.computed) ?? `[${dottedPathOf(member.key)}]`;
  return owner ? `${owner}.${key}` : key;
}
