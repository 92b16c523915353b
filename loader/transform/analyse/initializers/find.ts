// Sorts what a module does as it loads into wiring, which is left alone, and initializers, which get a guard.
import type { AnyNode, Class, VariableDeclaration } from 'acorn';
import type { Initializer } from '../../../../src/protocol.js';
import { isHelperName, isTemporaryName, loweredField, userValue } from '../../syntax/compiled.js';
import { innerStatements, namesOf, withoutExport } from '../../syntax/declarations.js';
import {
  contains,
  dottedPathOf,
  forEachOutsideFunctions,
  keyName,
  pathOf,
  type FunctionNode,
} from '../../syntax/nodes.js';
import type { Parsed } from '../../syntax/parse.js';
import { topLevelOf } from '../../syntax/wrappers.js';
import type { Survey } from '../sites.js';
import { doesWork, isPlainData, type Surroundings } from './harmless.js';
import { Ledger, type InitializerGuard } from './ledger.js';
import { userPath } from './naming.js';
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
  private lastClass = '';

  constructor(
    private readonly parsed: Parsed,
    private readonly source: string,
    survey: Survey,
  ) {
    const declared = new Set(survey.scopes.flatMap((scope) => [...scope.names]));
    const origins = new Map(survey.scopes.flatMap((scope) => [...scope.origins]));
    this.around = { source, declared, origins, plainData: new Set() };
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
    if (node.type === 'FunctionDeclaration') return;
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
        if (node.directive === undefined && !this.definition(node.expression)) this.work(node);
        return;
      case 'ReturnStatement':
        return node.argument ? this.exported(node.argument) : undefined;
      default:
        if (holdsWiring(node, this.around)) branchesOf(node).forEach((inner) => this.statement(inner));
        else if (!fillsShape(node, this.source) && !isLabelledFunction(node)) this.work(node);
    }
  }

  private variables(node: VariableDeclaration): void {
    for (const { id, init } of node.declarations) {
      const names = namesOf([id]);
      const [name = ''] = names;
      if (!init || isHelperName(name) || (isTemporaryName(name) && name.length > 2)) continue;
      const value = userValue(init);
      if (id.type === 'Identifier') {
        const aliased = this.owners.get(dottedPathOf(value));
        if (aliased !== undefined || isDefinition(value)) this.owners.set(name, aliased ?? userName(name));
        if (isPlainData(value, this.around)) this.around.plainData.add(name);
      }
      this.value(value, names, id.type === 'Identifier' ? undefined : id);
    }
  }

  /** Deals with an expression that defines something, and says whether it was one. */
  private definition(expression: AnyNode, self = ''): boolean {
    const node = userValue(expression);
    if (this.wrappers(node)) return true;
    if (node.type === 'AssignmentExpression' && dottedPathOf(node.left) === 'module.exports') {
      this.exported(node.right);
      return true;
    }
    const lowered = loweredField(node);
    if (lowered) {
      const [root = '', ...members] = lowered.owner;
      const owner = root === 'this' ? self : this.owners.get(root);
      if (isExportsPath(lowered.owner) || (owner !== undefined && !members.includes('prototype'))) {
        const path = owner ? [owner, ...members] : userPath([...lowered.owner, ''], this.around).slice(0, -1);
        const name = [...(root === 'this' && !self ? members : path), lowered.name].join('.');
        if (lowered.value) this.value(lowered.value, [name], undefined, owner);
        return true;
      }
    }
    if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
      const aliased = this.owners.get(dottedPathOf(node.right));
      if (aliased !== undefined) this.owners.set(node.left.name, aliased);
    }
    if (!isWiringExpression(node, this.source)) return false;
    this.classesWithin(node, '');
    return true;
  }

  /** What a module or a wrapper gives out: the parts of an object literal are separate exports. */
  private exported(expression: AnyNode): void {
    const node = userValue(expression);
    if (node.type === 'AssignmentExpression' && !isWiringValue(node)) return this.exported(node.right);
    if (node.type !== 'ObjectExpression') return this.value(node, ['default']);
    for (const part of node.properties) {
      if (part.type === 'SpreadElement') this.value(part.argument, ['default']);
      else if (!part.shorthand) this.value(part.value, [keyName(part.key, part.computed) ?? 'default']);
    }
  }

  private value(expression: AnyNode, names: string[], pattern?: AnyNode, self = ''): void {
    const node = userValue(expression);
    // Babel's `const pool = exports.pool = connect()`, and tsc's `exports.a = exports.b = void 0`.
    if (node.type === 'AssignmentExpression' && node.operator === '=' && isExportsPath(pathOf(node.left) ?? [])) {
      if (dottedPathOf(node.left) === 'module.exports') return this.exported(node.right);
      const exported = userPath(pathOf(node.left) ?? [], this.around).join('.');
      return this.value(
        node.right,
        [...new Set([exported, ...names])].filter((name) => name !== '_default'),
        pattern,
      );
    }
    // Babel's `const feed = _Pricing.feed = connect()`, in a namespace.
    const member = node.type === 'AssignmentExpression' ? loweredField(node) : undefined;
    const owner = member && this.owners.get(member.owner.join('.'));
    if (member?.value && owner) return this.value(member.value, [`${owner}.${member.name}`, ...names], pattern);
    if (this.wrappers(node, names[0])) return;
    if (isWiringValue(node)) return this.classesWithin(node, names[0] ?? '');
    if (node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal') return;
    this.ledger.addValue(node, names, pattern, self);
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
      if ('value' in part) this.value(part.value, [`${owner}.${part.name}`], undefined, owner);
      else if (!part.lowered || !this.definition(part.lowered, owner)) this.staticBlock(part, owner);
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
