// Sorts what a module does as it loads into wiring, which is left alone, and initializers, which get a guard.
import type { AnyNode, Class, StaticBlock, VariableDeclaration } from 'acorn';
import type { Initializer } from '../../../../src/protocol.js';
import { isCounter, isHelperName, isTemporaryName, loweredField, userValue } from '../../syntax/compiled.js';
import { declaredBy, innerStatements, namesOf, withoutExport } from '../../syntax/declarations.js';
import {
  contains,
  dottedPathOf,
  keyName,
  pathOf,
  someOutsideFunctions,
  type FunctionNode,
} from '../../syntax/nodes.js';
import type { Parsed } from '../../syntax/parse.js';
import type { Survey } from '../sites.js';
import { doesWork, isPlainData, type Surroundings } from './harmless.js';
import { calledNames, shapeOf, userPath } from './naming.js';
import { ReadTracker } from './reads.js';
import {
  fillsShape,
  isDefinition,
  isExportsPath,
  isStaticsHolder,
  isWiringExpression,
  isWiringValue,
  shapingWrappers,
} from './wiring.js';

export interface InitializerGuard {
  initializer: number;
  /** A `default` stands in the pattern that a suppressed value is destructured into. */
  kind: 'value' | 'default' | 'statement' | 'block';
  node: AnyNode;
}

export interface FoundInitializers {
  initializers: Initializer[];
  guards: InitializerGuard[];
  callables: [string, string[]][];
}

export function findInitializers(parsed: Parsed, source: string, survey: Survey): FoundInitializers {
  const finder = new Finder(parsed, source, survey);
  for (const statement of parsed.program.body) finder.statement(statement);
  return { initializers: finder.initializers, guards: finder.guards, callables: [...finder.reads.callables] };
}

class Finder {
  readonly initializers: Initializer[] = [];
  readonly guards: InitializerGuard[] = [];
  readonly reads: ReadTracker;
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
    this.reads = new ReadTracker(survey, declared);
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
        if (this.holdsWiring(node)) branchesOf(node).forEach((inner) => this.statement(inner));
        else if (!fillsShape(node, this.source) && !isLabelledFunction(node)) this.work(node);
    }
  }

  /** Such as `if (typeof module === 'object') module.exports = api;`, whose branches are judged one by one. */
  private holdsWiring(node: AnyNode): boolean {
    if (node.type === 'FunctionDeclaration') return true;
    if (node.type === 'ExpressionStatement') {
      const expression = userValue(node.expression);
      const isExport = expression.type === 'AssignmentExpression' && isExportsPath(pathOf(expression.left) ?? []);
      return !isCounter(expression) && (isExport || isWiringExpression(expression, this.source));
    }
    if (node.type === 'VariableDeclaration') {
      return node.kind === 'var' && node.declarations.some(({ init }) => !!init && isWiringValue(userValue(init)));
    }
    if (node.type === 'IfStatement' && doesWork(node.test, this.around)) return false;
    const isBranching = node.type === 'IfStatement' || node.type === 'TryStatement' || node.type === 'BlockStatement';
    return isBranching && innerStatements(node).some((inner) => this.holdsWiring(inner));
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
    const works = doesWork(node, this.around) || (!!pattern && doesWork(pattern, this.around));
    const initializer = this.add('value', node, {
      names,
      binds: names,
      isValue: true,
      aliases: works ? [...calledNames(node, this.around)] : undefined,
      harmless: works ? undefined : true,
      shape: pattern && shapeOf(pattern),
      reads: this.reads.readsOf(node, self, !works),
    });
    if (!pattern) return;
    someOutsideFunctions(pattern, (part) => {
      if (part.type !== 'AssignmentPattern' || !doesWork(part.right, this.around)) return false;
      this.guards.push({ initializer, kind: 'default', node: part.right });
      return false;
    });
  }

  private work(statement: AnyNode): void {
    const node = statement.type === 'ExpressionStatement' ? userValue(statement.expression) : statement;
    const assigned = new Set<string>();
    someOutsideFunctions(node, (inner) => {
      if (inner.type === 'VariableDeclaration' && inner.kind === 'var')
        declaredBy(inner).forEach((n) => assigned.add(n));
      if (inner.type === 'AssignmentExpression' && inner.operator === '=') {
        const path = pathOf(inner.left);
        for (const name of path ? [userPath(path, this.around).join('.')] : namesOf([inner.left])) assigned.add(name);
      }
      return false;
    });
    const binds = [...assigned];
    if (node.type === 'AssignmentExpression' && node.operator === '=' && node.left.type === 'Identifier') {
      // `pool = connect()` is the initializer of a variable that was declared earlier.
      if (doesWork(node.right, this.around)) return this.value(node.right, binds.slice(0, 1));
    }
    const called = [...calledNames(node, this.around)];
    const isLoweredBlock = this.lastClass && node.type === 'CallExpression' && isDefinition(node.callee);
    const ownNames = node.type === 'AssignmentExpression' ? binds.slice(0, 1) : called.slice(0, 1);
    const names = [...(isLoweredBlock ? [`${this.lastClass}.static`] : []), ...ownNames];
    this.add('statement', statement, {
      names: names.length > 0 ? names : [summaryOf(statement, this.source)],
      aliases: [...called, ...binds],
      binds,
      harmless: this.onlyShapesOwnObject(node) || undefined,
      reads: this.reads.readsOf(statement),
    });
  }

  /** Such as `Object.freeze(Colors)`. */
  private onlyShapesOwnObject(node: AnyNode): boolean {
    if (node.type !== 'CallExpression' || !dottedPathOf(node.callee).startsWith('Object.')) return false;
    const target = (node.arguments[0] && pathOf(node.arguments[0])) ?? [];
    const isOwn =
      isExportsPath(target) || (this.around.declared.has(target[0] ?? '') && !this.around.origins.has(target[0] ?? ''));
    return isOwn && !doesWork(node, this.around);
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
    someOutsideFunctions(node, (inner) => {
      if (
        inner.type === 'AssignmentExpression' &&
        inner.left.type === 'Identifier' &&
        inner.right.type === 'ClassExpression'
      ) {
        this.owners.set(inner.left.name, userName(inner.right.id?.name ?? name));
      }
      if (inner.type !== 'ClassExpression' || (outer && contains(outer, inner))) return false;
      outer = inner;
      this.class(inner, userName(name && name !== 'default' ? name : (inner.id?.name ?? name)));
      return false;
    });
  }

  private class(node: Class, name: string): void {
    if (isStaticsHolder(node)) return this.heldStatics(node);
    this.lastClass = name;
    this.owners.set(name, name);
    if (node.id) this.owners.set(node.id.name, name);
    const hasNativeStatics = node.body.body.some((member) => member.type === 'PropertyDefinition' && member.static);
    for (const member of node.body.body) {
      if (member.type === 'StaticBlock') {
        this.staticBlock(member, name, hasNativeStatics);
      } else if (member.type === 'PropertyDefinition' && member.static && member.value) {
        this.value(member.value, [`${name}.${keyName(member.key, member.computed) ?? '[computed]'}`], undefined, name);
      }
    }
  }

  /** The holder's constructor gives it the decorated class as `this`, so its instance fields are that class's statics. */
  private heldStatics(holder: Class): void {
    const steps = holder.body.body.flatMap((member) =>
      member.type === 'MethodDefinition' ? member.value.body.body : [],
    );
    const expressions = steps.flatMap((step) =>
      step.type !== 'ExpressionStatement'
        ? []
        : step.expression.type === 'SequenceExpression'
          ? step.expression.expressions
          : [step.expression],
    );
    const [superCall] = expressions.filter((node) => !isCounter(node));
    const owner = userName(
      superCall?.type === 'CallExpression' && superCall.arguments[0]
        ? dottedPathOf(superCall.arguments[0]).replace(/1$/, '')
        : '',
    );
    for (const member of holder.body.body) {
      if (member.type !== 'PropertyDefinition' || member.static || !member.value) continue;
      this.value(member.value, [`${owner}.${keyName(member.key, member.computed)}`], undefined, owner);
    }
    for (const field of expressions.map(loweredField)) {
      if (field?.value) this.value(field.value, [`${owner}.${field.name}`], undefined, owner);
    }
  }

  private staticBlock(block: StaticBlock, owner: string, hasNativeStatics: boolean): void {
    const statements = block.body.filter((statement) => !isCounter(statement));
    const [only] = statements;
    if (!only || statements.some((node) => node.type === 'ExpressionStatement' && isCompilerOnly(node.expression)))
      return;
    if (statements.length === 1 && only.type === 'ExpressionStatement') {
      // `static { this.x = 1 }` is how a static field is lowered, unless the class shows that fields are not.
      const lowered = loweredField(only.expression);
      const mayBeLowered = !lowered || lowered.defined || (!hasNativeStatics && lowered.owner.join() === 'this');
      if (mayBeLowered && this.definition(only.expression, owner)) return;
    }
    // The guard puts the statements in a block, where a function cannot share its name with another declaration.
    const declared = statements.flatMap(declaredBy);
    if (statements.some((node) => node.type === 'FunctionDeclaration') && new Set(declared).size < declared.length)
      return;
    const binds = statements.flatMap((node) => {
      const lowered = node.type === 'ExpressionStatement' ? loweredField(node.expression) : undefined;
      return lowered && (lowered.owner[0] === 'this' || this.owners.get(lowered.owner[0] ?? '') === owner)
        ? [`${owner}.${lowered.name}`]
        : [];
    });
    this.add('block', block, { names: [`${owner}.static`], binds, reads: this.reads.readsOf(block, owner) });
  }

  private add(kind: InitializerGuard['kind'], node: AnyNode, initializer: Initializer): number {
    for (const key of ['aliases', 'binds', 'reads'] as const)
      if (initializer[key]?.length === 0) initializer[key] = undefined;
    const index = this.initializers.push(initializer) - 1;
    this.guards.push({ initializer: index, kind, node });
    return index;
  }
}

const isCompilerOnly = (node: AnyNode): boolean =>
  !isDefinition(node) && !loweredField(node) && isWiringValue(node) && !isCounter(node);

/** esbuild's `_Config` for a class that refers to itself. */
const userName = (name: string): string => name.replace(/^_(?=[A-Z])/, '');

/** The blocks of a `try` cannot take a guard, so their statements do. */
const branchesOf = (node: AnyNode): AnyNode[] =>
  node.type === 'TryStatement' ? innerStatements(node).flatMap(innerStatements) : innerStatements(node);

const isLabelledFunction = (node: AnyNode): boolean =>
  node.type === 'LabeledStatement' && (node.body.type === 'FunctionDeclaration' || isLabelledFunction(node.body));

function summaryOf(statement: AnyNode, source: string): string {
  const [line = ''] = source.slice(statement.start, Math.min(statement.end, statement.start + 60)).split(/[\r\n]/);
  return line.trim();
}
