// Sorts what a module does as it loads into wiring, which is left alone, and initializers, which get a guard.
import type { AnyNode, Class, VariableDeclaration } from 'acorn';
import type { Initializer } from '../../../../src/protocol.js';
import { isHelperName, isTemporaryName, loweredField, requiredPath, userValue } from '../../syntax/compiled.js';
import { innerStatements, namesOf, withoutExport } from '../../syntax/declarations.js';
import { contains, dottedPathOf, forEachOutsideFunctions, type FunctionNode } from '../../syntax/nodes.js';
import type { Parsed } from '../../syntax/parse.js';
import { topLevelOf } from '../../syntax/wrappers.js';
import type { Survey } from '../sites.js';
import { doesWork, isPlainData, type Surroundings } from './harmless.js';
import { Ledger, type InitializerGuard, type ValueOptions } from './ledger.js';
import { calledNames, userPath } from './naming.js';
import { computedParts, definedProperty, exportedBy, isPrototypeState, objectLiteralOf } from './objects.js';
import { staticsOf, userName, type Block } from './statics.js';
import {
  fillsShape,
  holdsWiring,
  isDefinition,
  isExportsPath,
  isWiringExpression,
  isWiringValue,
  shapingWrappers,
} from './wiring.js';

export interface FoundInitializers {
  initializers: Initializer[];
  guards: InitializerGuard[];
  callables: [string, string[]][];
}

export function findInitializers(parsed: Parsed, source: string, survey: Survey): FoundInitializers {
  const finder = new Finder(parsed, source, survey);
  for (const statement of topLevelOf(parsed.program).body) finder.statement(statement);
  const { initializers, guards, reads } = finder.ledger;
  return { initializers, guards, callables: [...reads.callables] };
}

class Finder {
  readonly ledger: Ledger;
  private readonly around: Surroundings;
  /** Names whose properties are static fields or exports (classes, functions, namespaces), as the user calls them. */
  private readonly owners = new Map<string, string>();
  /** The variables that a class extends. */
  private readonly parents: Set<string>;
  private lastClass = '';

  constructor(
    private readonly parsed: Parsed,
    private readonly source: string,
    survey: Survey,
  ) {
    const declared = new Set(survey.scopes.flatMap((scope) => [...scope.names]));
    const origins = new Map(survey.scopes.flatMap((scope) => [...scope.origins]));
    this.around = { source, declared, origins, plainData: new Set() };
    this.parents = new Set(parsed.classes.map(({ superClass }) => (superClass ? dottedPathOf(superClass) : '')));
    this.ledger = new Ledger(survey, this.around);
    for (const { body } of survey.scopes) {
      for (const node of body.body.map(withoutExport)) {
        if (node.type === 'FunctionDeclaration' && node.id) this.owners.set(node.id.name, node.id.name);
      }
    }
  }

  statement(statement: AnyNode): void {
    const node = withoutExport(statement);
    if (node.type === 'ClassDeclaration') return this.class(node, node.id?.name ?? 'default');
    if (node.type === 'FunctionDeclaration' || isLabelledFunction(node)) return;
    if (statement.type === 'ExportDefaultDeclaration') return this.value(node, ['default']);
    switch (node.type) {
      case 'ImportDeclaration':
      case 'ExportNamedDeclaration':
      case 'ExportAllDeclaration':
      case 'EmptyStatement':
        return;
      case 'VariableDeclaration':
        return this.variables(node);
      case 'ExpressionStatement':
        if (node.directive !== undefined || this.assignment(node.expression)) return;
        if (!this.isWiring(node.expression)) return this.work(node);
        this.ledger.addWiring(node);
        return this.classesWithin(node.expression, '');
      case 'ReturnStatement':
        return node.argument ? this.exported(node.argument) : undefined;
    }
    const list = 'right' in node ? node.right : 'test' in node && node.type !== 'IfStatement' ? node.test : undefined;
    if (list && fillsShape(node, list, this.around)) return this.ledger.addWiring(node);
    if (!holdsWiring(node, this.around)) return this.work(node);
    this.ledger.addWiring(node);
    for (const inner of branchesOf(node)) if (inner.type !== 'BreakStatement') this.statement(inner);
  }

  private variables(node: VariableDeclaration): void {
    for (const { id, init } of node.declarations) {
      const names = namesOf([id]);
      const [name = ''] = names;
      if (!init || isHelperName(name) || (isTemporaryName(name) && name.length > 2)) continue;
      const value = userValue(init);
      if (id.type !== 'Identifier') {
        this.value(value, names, { pattern: id });
        continue;
      }
      const aliased = /^(module\.)?exports$/.test(dottedPathOf('left' in value ? value.left : value))
        ? ''
        : this.owners.get(dottedPathOf(value));
      if (aliased !== undefined || isDefinition(value)) this.owners.set(name, aliased ?? userName(name));
      if (isPlainData(value, this.around)) this.around.plainData.add(name);
      // So that `importFresh` can give a dependency's variable another value.
      if (requiredPath(value)?.[0]) this.ledger.addContainer(value, names);
      else this.value(value, names, { empty: this.parents.has(name) ? 'class' : undefined });
    }
  }

  private isWiring(expression: AnyNode): boolean {
    const node = userValue(expression);
    if (node.type !== 'AssignmentExpression') return isWiringExpression(node, this.around);
    const aliased = this.owners.get(dottedPathOf(node.right));
    if (aliased !== undefined && node.left.type === 'Identifier') this.owners.set(node.left.name, aliased);
    // `api.save = save` is a function-valued property too.
    return (!!aliased && node.left.type === 'MemberExpression') || isWiringExpression(node, this.around);
  }

  /** Deals with an expression that gives a value to an export or a static field, or is a wrapper, and says if it did. */
  private assignment(expression: AnyNode, self = ''): boolean {
    const node = userValue(expression);
    if (this.wrappers(node)) return true;
    const exports = exportedBy(node);
    for (const value of exports) this.exported(value, node.type === 'AssignmentExpression');
    if (exports.length > 0) return true;

    const field = loweredField(node) ?? definedProperty(node);
    if (!field || field.name === 'prototype') return false;
    const [root = '', ...members] = field.owner;
    const owner = root === 'this' ? self : this.owners.get(root);
    if (owner === undefined && !isExportsPath(field.owner)) return false;
    if (members.includes('prototype') && (!field.value || !isPrototypeState(field.value, this.around))) return false;
    const path =
      owner === undefined ? userPath([...field.owner, field.name], this.around) : [owner, ...members, field.name];
    if (field.value)
      this.value(field.value, [path.filter((part) => part && part !== 'prototype').join('.')], { self: owner });
    return true;
  }

  /** What a module or a wrapper gives out: the parts of an object literal are separate exports. */
  private exported(expression: AnyNode, isWholeExports = false): void {
    const node = userValue(expression);
    if (node.type === 'AssignmentExpression' && !isWiringValue(node)) return this.exported(node.right, isWholeExports);
    const object = objectLiteralOf(node);
    if (!object) return this.value(node, ['default'], { empty: isWholeExports ? 'object' : undefined });
    for (const [key, value] of computedParts(object)) this.value(value, [key ?? 'default']);
  }

  private value(expression: AnyNode, names: string[], options: ValueOptions = {}): void {
    const node = userValue(expression);
    const [name = ''] = names;
    if (node.type === 'AssignmentExpression' && dottedPathOf(node.left) === 'module.exports')
      return this.exported(node.right, true);
    // Babel's `const pool = exports.pool = connect()`, in a module or in a namespace.
    const member = node.type === 'AssignmentExpression' ? loweredField(node) : undefined;
    const owner = member && (isExportsPath(member.owner) ? '' : this.owners.get(member.owner.join('.')));
    if (member?.value && owner !== undefined) {
      const all = new Set([
        owner ? `${owner}.${member.name}` : member.name,
        ...names.filter((own) => own !== '_default'),
      ]);
      return this.value(member.value, [...all], options);
    }
    if (this.wrappers(node, name)) return;
    if (isWiringValue(node)) return this.classesWithin(node, name);
    if (node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal') return;

    // An object with methods keeps them, and loses only the properties that take work.
    const object = options.pattern ? undefined : objectLiteralOf(node);
    const isMethod = (part: AnyNode): boolean =>
      part.type === 'Property' && (isDefinition(userValue(part.value)) || !!this.owners.get(dottedPathOf(part.value)));
    if (!object?.properties.some(isMethod)) return this.ledger.addValue(node, names, options);
    if (!options.whole) this.ledger.addContainer(node, names);
    for (const [key, value] of computedParts(object))
      this.value(value, [`${name}.${key ?? '[computed]'}`], { self: options.self, whole: options.whole ?? name });
  }

  private work(statement: AnyNode): void {
    const node = statement.type === 'ExpressionStatement' ? userValue(statement.expression) : statement;
    // `pool = connect()` is the initializer of a variable that was declared earlier.
    if (node.type === 'AssignmentExpression' && node.operator === '=' && node.left.type === 'Identifier') {
      if (doesWork(node.right, this.around)) return this.value(node.right, [node.left.name]);
    }
    this.ledger.addStatement(statement, this.lastClass);
  }

  private wrappers(node: AnyNode, name = ''): boolean {
    const wrappers = shapingWrappers(node, this.source);
    if (wrappers && name) this.owners.set(name, name);
    if (wrappers) {
      const call = userValue(node.type === 'UnaryExpression' ? node.argument : node);
      const given = 'arguments' in call ? call.arguments.filter((argument) => doesWork(argument, this.around)) : [];
      for (const argument of given) this.value(argument, [...calledNames(argument, this.around)].slice(0, 1));
    }
    for (const wrapper of wrappers ?? []) this.wrapper(wrapper);
    return wrappers !== undefined;
  }

  private wrapper(node: FunctionNode): void {
    if (node.body.type !== 'BlockStatement' || this.parsed.untouchable.includes(node)) return;
    for (const name of namesOf(node.params)) {
      // The parameter of a namespace is renamed: `Db2` by esbuild, and `_Db` by Babel.
      const original = name.replace(/^_|\d+$/g, '');
      this.owners.set(name, this.around.declared.has(original) ? original : name);
    }
    for (const statement of node.body.body) this.statement(statement);
  }

  private classesWithin(node: AnyNode, name: string): void {
    let outer: AnyNode | undefined;
    forEachOutsideFunctions(node, (inner) => {
      if (inner.type === 'AssignmentExpression' && inner.right.type === 'ClassExpression') {
        this.owners.set(dottedPathOf(inner.left), userName(inner.right.id?.name ?? name));
      }
      if (inner.type !== 'ClassExpression' || (outer && contains(outer, inner))) return;
      outer = inner;
      this.class(inner, userName(name && name !== 'default' ? name : (inner.id?.name ?? name)));
    });
  }

  private class(node: Class, name: string): void {
    const { owner, parts } = staticsOf(node, name);
    this.lastClass = owner;
    this.owners.set(owner, owner);
    if (node.id) this.owners.set(node.id.name, owner);
    for (const part of parts) {
      if ('value' in part) this.value(part.value, [`${owner}.${part.name}`], { self: owner });
      else if (!part.lowered || !(this.assignment(part.lowered, owner) || this.isWiring(part.lowered)))
        this.staticBlock(part, owner);
    }
  }

  private staticBlock({ node, expressions }: Block, owner: string): void {
    const isOwners = ([root = '']: string[]): boolean => root === 'this' || this.owners.get(root) === owner;
    const binds = expressions
      .map(loweredField)
      .flatMap((field) => (field && isOwners(field.owner) ? [`${owner}.${field.name}`] : []));
    this.ledger.addBlock(node, owner, binds);
  }
}

/** The blocks of a `try` cannot take a guard, so their statements do. */
const branchesOf = (node: AnyNode): AnyNode[] =>
  node.type === 'TryStatement' ? innerStatements(node).flatMap(innerStatements) : innerStatements(node);

const isLabelledFunction = (node: AnyNode): boolean =>
  node.type === 'LabeledStatement' && (node.body.type === 'FunctionDeclaration' || isLabelledFunction(node.body));
