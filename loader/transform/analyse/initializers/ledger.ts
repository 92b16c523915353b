// Describes each initializer that is found, and notes where its guard goes.
import type { AnyNode, StaticBlock } from 'acorn';
import type { Initializer } from '../../../../src/protocol.js';
import { userValue } from '../../syntax/compiled.js';
import { declaredBy, namesOf } from '../../syntax/declarations.js';
import { dottedPathOf, forEachOutsideFunctions, pathOf } from '../../syntax/nodes.js';
import type { Survey } from '../sites.js';
import { doesWork, type Surroundings } from './harmless.js';
import { calledNames, shapeOf, userPath } from './naming.js';
import { needsOf } from './needs.js';
import { ReadTracker } from './reads.js';
import { isDefinition, isExportsPath } from './wiring.js';

export interface InitializerGuard {
  initializer: number;
  /** A `default` stands in the pattern that a suppressed value is destructured into. */
  kind: 'value' | 'default' | 'statement' | 'block';
  node: AnyNode;
}

export interface ValueOptions {
  /** What the value is destructured into. */
  pattern?: AnyNode;
  /** The class that `this` means in the value. */
  self?: string;
  empty?: Initializer['empty'];
  /** The variable whose object the value is one property of. */
  whole?: string;
}

export class Ledger {
  readonly initializers: Initializer[] = [];
  readonly guards: InitializerGuard[] = [];
  readonly reads: ReadTracker;
  private readonly guardedNames = new Set<string>();

  constructor(
    survey: Survey,
    private readonly around: Surroundings,
  ) {
    this.reads = new ReadTracker(survey, around.declared);
  }

  addValue(node: AnyNode, names: string[], { pattern, self = '', empty, whole }: ValueOptions): void {
    const works = doesWork(node, this.around) || (!!pattern && doesWork(pattern, this.around));
    const initializer = this.add('value', node, {
      names: whole ? [...names, whole] : names,
      binds: names,
      empty,
      needs: needsOf(node, this.around, !!pattern),
      isValue: true,
      aliases: works ? [...calledNames(node, this.around)] : undefined,
      harmless: works ? undefined : true,
      shape: pattern && shapeOf(pattern),
      reads: this.reads.readsOf(node, self, !works),
    });
    if (!pattern) return;
    forEachOutsideFunctions(pattern, (part) => {
      if (part.type === 'AssignmentPattern' && doesWork(part.right, this.around)) {
        this.guards.push({ initializer, kind: 'default', node: part.right });
      }
    });
  }

  /** A value that is kept as it is, or part by part, unless it is named or given another. */
  addContainer(node: AnyNode, names: string[]): void {
    this.add('value', node, { names, binds: names, isValue: true, harmless: true });
  }

  /** Wiring is kept, unless it would throw for want of something that was suppressed. */
  addWiring(statement: AnyNode): void {
    const isGuarded = (path: string): boolean =>
      this.guardedNames.has(path.replace(/^exports\./, '').split('.')[0] ?? '');
    const needs = this.guardedNames.size > 0 ? needsOf(statement, this.around).filter(isGuarded) : [];
    if (needs.length > 0)
      this.add('statement', statement, { names: [this.firstLineOf(statement)], needs, harmless: true });
  }

  /** tsc lowers a static block to an IIFE after its class, so one that follows `lastClass` also goes by that name. */
  addStatement(statement: AnyNode, lastClass: string): void {
    const node = statement.type === 'ExpressionStatement' ? userValue(statement.expression) : statement;
    const binds = this.assignedIn(node);
    const called = [...calledNames(node, this.around)];
    const isLoweredBlock = lastClass && node.type === 'CallExpression' && isDefinition(node.callee);
    const own = node.type === 'AssignmentExpression' ? binds.slice(0, 1) : called.slice(0, 1);
    // A statement that holds others is skipped whole, by the name of any call in it.
    const compound = node === statement && [
      `${node.type.replace(/(Of|In)?Statement/, '').toLowerCase()} statement`,
      ...called,
    ];
    const names = compound || [...(isLoweredBlock ? [`${lastClass}.static`] : []), ...own];
    this.add('statement', statement, {
      names: names.length > 0 ? names : [this.firstLineOf(statement)],
      aliases: [...called, ...binds],
      binds,
      harmless: this.onlyShapesOwnObject(node) || undefined,
      reads: this.reads.readsOf(statement),
      needs: needsOf(statement, this.around),
    });
  }

  addBlock(block: StaticBlock, owner: string, binds: string[]): void {
    this.add('block', block, { names: [`${owner}.static`], binds, reads: this.reads.readsOf(block, owner) });
  }

  private add(kind: InitializerGuard['kind'], node: AnyNode, initializer: Initializer): number {
    for (const key of ['aliases', 'binds', 'reads', 'needs'] as const) {
      if (initializer[key]?.length === 0) initializer[key] = undefined;
    }
    const canBeUnset = !initializer.harmless || initializer.reads || initializer.needs;
    if (canBeUnset) for (const name of initializer.binds ?? []) this.guardedNames.add(name);
    const index = this.initializers.push(initializer) - 1;
    this.guards.push({ initializer: index, kind, node });
    return index;
  }

  private assignedIn(node: AnyNode): string[] {
    const assigned: string[] = [];
    forEachOutsideFunctions(node, (inner) => {
      if (inner.type === 'VariableDeclaration' && inner.kind === 'var') assigned.push(...declaredBy(inner));
      if (inner.type !== 'AssignmentExpression' || !/^(\|\||\?\?)?=$/.test(inner.operator)) return;
      const path = pathOf(inner.left);
      assigned.push(...(path ? [userPath(path, this.around).join('.')] : namesOf([inner.left])));
    });
    return [...new Set(assigned)];
  }

  /** Such as `Object.freeze(Colors)`. */
  private onlyShapesOwnObject(node: AnyNode): boolean {
    if (node.type !== 'CallExpression' || !dottedPathOf(node.callee).startsWith('Object.')) return false;
    const target = (node.arguments[0] && pathOf(node.arguments[0])) ?? [];
    const [root = ''] = target;
    const isOwn = isExportsPath(target) || (this.around.declared.has(root) && !this.around.origins.has(root));
    return isOwn && !doesWork(node, this.around);
  }

  private firstLineOf({ start, end }: AnyNode): string {
    const [line = ''] = this.around.source.slice(start, Math.min(end, start + 60)).split(/[\r\n]/);
    return line.trim();
  }
}
