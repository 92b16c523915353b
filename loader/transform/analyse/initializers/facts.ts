// What evaluating a piece of code would do, and what it could not do without.
import type { AnyNode } from 'acorn';
import type { Care } from '../../../../src/protocol.js';
import { dynamicImportOf, isCounter } from '../../syntax/compiled.js';
import { forEachOperand, namesOf } from '../../syntax/declarations.js';
import { dottedPathOf, isFunction, keyName, someOutsideFunctions, type FunctionNode } from '../../syntax/nodes.js';
import { LANGUAGE } from './compilers.js';
import { isOwn, keptAs, kindOf, type Call, type Kept } from './kept.js';
import type { Scope } from './scope.js';

/** Always there, whatever has been suppressed. */
const PRESENT =
  /^((module\.)?exports|module|process(\.env|\.argv|\.versions)?|globalThis|global|console|require|Date|Buffer|Intl|this)$/;
const SIMPLE_PATH = /^[\w$]+(\.[\w$]+)*$/;

export class Facts {
  /** It calls, constructs, awaits, throws or writes something that the table does not keep. */
  works = false;
  /** Paths that are certain to be used in a way that `undefined` would not survive. */
  readonly needs = new Set<string>();
  /** Paths that read an import, each with the name that it is exported under. */
  readonly imports = new Map<string, string>();
  /** Values that are used in such a way too, but cannot be looked at beforehand. */
  readonly fragile: [AnyNode, Care][] = [];
  private readonly assigned = new Set<string>();
  private isCertain = true;
  /** Inside a callback, which its caller's guard looks after. */
  private callbacks = 0;

  constructor(
    private scope: Scope,
    ...nodes: (AnyNode | null | undefined)[]
  ) {
    for (const node of nodes) if (node) this.visit(node);
  }

  /** Nothing about it depends on what is suppressed. */
  get isInert(): boolean {
    return !this.works && this.needs.size + this.imports.size + this.fragile.length === 0;
  }

  need(node: AnyNode, care?: Care, suffix = ''): void {
    if (this.callbacks > 0 || this.isPresent(node) || this.look(node, suffix)) return;
    // Parentheses would end the short circuit of `a?.b.c`.
    if (care && !isOptional(node)) this.fragile.push([node, care]);
  }

  /** Has a node looked at beforehand, if that can be done, and gives its path. */
  look(node: AnyNode, suffix = ''): string {
    const path = dottedPathOf(node);
    if (!this.isCertain || !SIMPLE_PATH.test(path) || this.assigned.has(path.replace(/\..*/, ''))) return '';
    this.needs.add((isOptional(node) ? withQuestionMarks(node) : path) + suffix);
    return path;
  }

  /** Notes what a call that the table keeps could trip over. */
  keep(call: Call, { needs, wires }: Kept): void {
    const { callee, arguments: given } = call;
    for (const argument of needs === 'all' ? given : given.slice(0, needs ? 1 : 0)) this.need(argument);
    const isMethod = call.type === 'CallExpression' && callee.type === 'MemberExpression';
    const isSafe = [...given, ...(isMethod ? [callee.object] : [])].every((part) => this.isConstant(part));
    if (isSafe || this.callbacks > 0 || wires === 'import' || wires === 'compiled' || isOptional(call)) return;
    this.fragile.push(isMethod ? [callee.object, 'receiver'] : [callee, 'callee']);
    if (call.type === 'NewExpression') this.fragile.push([call, 'result']);
  }

  private isConstant(node: AnyNode): boolean {
    if (node.type === 'Literal' || node.type === 'ObjectExpression') return true;
    if (node.type === 'ArrayExpression') return node.elements.every((part) => !part || this.isConstant(part));
    const path = dottedPathOf(node);
    return /^__(dir|file)name$/.test(path) || (path !== '' && this.isPresent(node)) || isMeta(node);
  }

  isPresent(node: AnyNode): boolean {
    if (/^(Literal|Super|(Template)Literal|(Object|Array|Function|ArrowFunction|Class)Expression)$/.test(node.type))
      return true;
    const path = dottedPathOf(node).replace(/\.prototype$/, '');
    const variable = this.scope.get(path.split('.')[0]);
    if (!variable)
      return (
        PRESENT.test(path) ||
        LANGUAGE.test(path.split('.')[0] ?? '') ||
        isMeta(node) ||
        keptAs(node, this.scope)?.wires === 'import'
      );
    const isBuiltIn = /^(node:|(path|util|url|os|events|fs|module)$)/.test(variable.origin?.[0] ?? '');
    return isBuiltIn || (!path.includes('.') && /^(Function|Class)Declaration$/.test(variable.definition?.type ?? ''));
  }

  private perhaps(...nodes: (AnyNode | null | undefined)[]): void {
    const { isCertain } = this;
    this.isCertain = false;
    for (const node of nodes) if (node) this.visit(node);
    this.isCertain = isCertain;
  }

  private visit(node: AnyNode): void {
    if (node.type === 'Literal' || isFunction(node) || isCounter(node)) return;
    switch (node.type) {
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node);
      case 'LogicalExpression':
        return (this.visit(node.left), this.perhaps(node.right));
      case 'ConditionalExpression':
      case 'IfStatement':
        return (this.visit(node.test), this.perhaps(node.consequent, node.alternate));
      case 'AssignmentPattern':
        return (this.visit(node.left), this.perhaps(node.right));
      case 'PropertyDefinition':
        return this.perhaps(node.computed ? node.key : null, node.static ? node.value : null);
      case 'Identifier':
        return this.noteImport(node);
      case 'MemberExpression':
        if (!node.optional) this.need(node.object, 'object');
        this.noteImport(node);
        break;
      case 'AssignmentExpression':
        this.write(node.left);
        if (node.left.type.endsWith('Pattern')) this.need(node.right, 'list');
        break;
      case 'UpdateExpression':
      case 'UnaryExpression':
        if (node.type === 'UpdateExpression' || node.operator === 'delete') this.write(node.argument);
        break;
      case 'BinaryExpression':
        if (node.operator === 'in' || node.operator === 'instanceof')
          this.need(node.right, node.operator === 'in' ? 'object' : 'class');
        break;
      case 'ArrayExpression':
        this.spread(node.elements);
        break;
      case 'ClassExpression':
      case 'ClassDeclaration':
        if (node.superClass) this.need(node.superClass, 'class');
        break;
      case 'AwaitExpression':
        this.works ||= !dynamicImportOf(node.argument);
        break;
      case 'TaggedTemplateExpression':
        this.works ||= dottedPathOf(node.tag) !== 'String.raw' || !!this.scope.get('String');
        break;
      case 'ForOfStatement':
        this.works ||= node.await;
        break;
      case 'StaticBlock':
      case 'ThrowStatement':
        this.works = true;
        return;
    }
    forEachOperand(node, (child) => this.visit(child));
  }

  private spread(parts: readonly (AnyNode | null)[]): void {
    for (const part of parts) if (part?.type === 'SpreadElement') this.need(part.argument, 'list');
  }

  private noteImport(node: AnyNode): void {
    const origin = this.callbacks === 0 && SIMPLE_PATH.test(dottedPathOf(node)) && this.scope.originOf(node);
    if (origin && origin.length === 2 && !this.isPresent(node))
      this.imports.set(dottedPathOf(node), origin[1] as string);
  }

  private write(target: AnyNode): void {
    const names = namesOf([target]);
    for (const name of names) this.assigned.add(name);
    const isForeign = (part: AnyNode): boolean => part.type === 'MemberExpression' && !isOwn(part.object, this.scope);
    const writesForeign =
      target.type === 'MemberExpression' ? isForeign(target) : someOutsideFunctions(target, isForeign);
    this.works ||= writesForeign || names.some((name) => !this.scope.get(name));
  }

  private call(call: Call): void {
    const imported = dynamicImportOf(call);
    if (imported) return this.visit(imported);
    const row = keptAs(call, this.scope);
    if (row?.wires === 'runner') return;
    if (!row || row.wires === 'decorators') {
      this.works = true;
      if (!('optional' in call && call.optional)) this.need(call.callee, undefined, '()');
    } else {
      this.keep(call, row);
      const callback = row.callback === undefined ? undefined : call.arguments[row.callback];
      if (callback) this.callback(callback, call);
    }
    if (row?.wires === 'import' && call.arguments[0]) this.need(call.arguments[0]);
    this.spread(call.arguments);
    this.visit(call.callee);
    if (isOptional(call)) this.perhaps(...call.arguments);
    else for (const argument of call.arguments) this.visit(argument);
  }

  private callback(node: AnyNode, call: Call): void {
    if (!isFunction(node)) {
      const isBuiltIn = !!keptAs({ ...call, callee: node, arguments: [] } as AnyNode, this.scope)?.gives;
      this.works ||= !isBuiltIn && kindOf(node, this.scope) !== 'data';
      return;
    }
    const { scope } = this;
    this.scope = callbackScope(node, call, scope);
    this.callbacks++;
    this.perhaps(...node.params, node.body);
    this.callbacks--;
    this.scope = scope;
  }
}

/** The elements of data are data, and `reduce` starts from its last argument. */
export function callbackScope(callback: FunctionNode, { callee, arguments: given }: Call, outer: Scope): Scope {
  const scope = outer.inside(callback);
  const isData = callee.type === 'MemberExpression' && kindOf(callee.object, outer) === 'data';
  const start = callee.type === 'MemberExpression' && dottedPathOf(callee.property) === 'reduce' && given[1];
  callback.params.forEach((parameter, index) => {
    const kind = start && index === 0 ? kindOf(start, outer) : isData ? 'data' : undefined;
    // What is put into it may be anything.
    const isFilled = start && index === 0 && kind === 'data' && start.type !== 'Literal';
    for (const name of namesOf([parameter])) scope.add(name, { kind: isFilled ? 'builtin' : kind });
  });
  return scope;
}

const isMeta = (node: AnyNode): boolean =>
  node.type === 'MemberExpression' ? isMeta(node.object) : node.type === 'MetaProperty';

function withQuestionMarks(node: AnyNode): string {
  if (node.type !== 'MemberExpression') return dottedPathOf(node);
  return `${withQuestionMarks(node.object)}${node.optional ? '?' : ''}.${keyName(node.property, node.computed)}`;
}

function isOptional(node: AnyNode): boolean {
  if (node.type === 'CallExpression') return node.optional || isOptional(node.callee);
  return node.type === 'MemberExpression' && (node.optional || isOptional(node.object));
}

export const doesWork = (scope: Scope, ...nodes: (AnyNode | null | undefined)[]): boolean =>
  new Facts(scope, ...nodes).works;
