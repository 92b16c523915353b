// Describes each initializer that is found, and notes where its guards go.
import type { AnyNode } from 'acorn';
import type { Care, Initializer } from '../../../../src/protocol.js';
import type { Parsed } from '../../syntax/parse.js';
import { Facts } from './facts.js';
import { calledNames } from './naming.js';
import { Reads } from './reads.js';
import type { Scope } from './scope.js';

/**
 * A `value`, `statement` or static `block` is skipped. A `Care` lets a value pass unless it is lacking. A `mark` follows
 * a declarator or an assignment, to give its variables their `values`. `braces` and a `semicolon` keep statements apart.
 */
export type GuardKind = 'value' | 'statement' | 'block' | 'mark' | 'braces' | 'semicolon' | Care;

export interface InitializerGuard {
  initializer: number;
  kind: GuardKind;
  node: AnyNode;
}

/** Where the walk stands. */
export interface Place {
  ledger: Ledger;
  scope: Scope;
  walk: {
    statement(node: AnyNode, place: Place): void;
    value(node: AnyNode, place: Place, target: Target): void;
    effect(node: AnyNode, place: Place): void;
    pattern(node: AnyNode, place: Place): void;
  };
  /** The initializer that decides whether this place is reached. */
  within?: number;
  /** The class that `this` means. */
  self?: string;
  /** What the function around gives its result to. */
  returns?: Target;
  /** In a loop or a compiler's block, which cannot do without its statements that do no work. */
  runsPlain?: boolean;
}

/** What a value is for. */
export interface Target extends Pick<Initializer, 'standIn' | 'binds'> {
  names: string[];
  /** It is wiring: of a literal only the parts that take work are skipped, at the top or at any depth. */
  split?: 'top' | 'deep';
  care?: Care;
}

interface Entry extends Partial<Initializer> {
  /** What is evaluated before anything else is decided, where that is not the whole node. */
  evaluates?: AnyNode[];
  facts?: Facts;
}

export class Ledger {
  readonly initializers: Initializer[] = [];
  readonly guards: InitializerGuard[] = [];
  readonly reads = new Reads();
  /** Where each initializer starts in the source. */
  readonly starts: number[] = [];
  /** The properties that the module has given a setter, so that assigning to one is a call. */
  readonly setters = new Set<string>();
  /** tsc lowers a static block to an IIFE after its class, which therefore goes by that class's name. */
  lastClass = '';
  /** Other compilers put the statements of such a block behind the call that defines the field before it. */
  lastFieldEnd = 0;

  constructor(
    readonly parsed: Parsed,
    readonly source: string,
    /** Those that a compiler uses for decorators, those that are assigned, and those that a class extends. */
    readonly variables: { decorators: Map<string, 'holds' | 'applies'>; reassigned: Set<string>; parents: Set<string> },
  ) {}

  /** Guards a value as a whole. One that has no name, and that nothing can go wrong with, needs no guard. */
  value(node: AnyNode, place: Place, { names, binds, standIn, care }: Target): number | undefined {
    const facts = new Facts(place.scope, node);
    const isSure = facts.isPresent(node) && (!care || node.type !== 'CallExpression');
    if (!binds && facts.isInert && (isSure || !(standIn || care))) return undefined;
    if (care && (care === 'pattern' || !isSure)) this.guard(care, node, this.initializers.length);
    // A prototype that `new Parent()` would have made still inherits.
    if (standIn === 'prototype' && node.type === 'NewExpression') standIn = { parent: facts.look(node.callee) };
    return this.add('value', node, place, { names, binds, standIn, facts, isValue: true });
  }

  /** Notes variables that have no value of their own to replace, so that they are given theirs afterwards. */
  mark(node: AnyNode, names: string[], place: Place): void {
    if (names.length > 0) this.add('mark', node, place, { names, binds: names, evaluates: [], declares: true });
  }

  /** Unless the entry says otherwise, an initializer is harmless if it does no work, and goes by what it calls. */
  add(kind: GuardKind, node: AnyNode, place: Place, entry: Entry): number {
    const { scope, within, self = '' } = place;
    const { evaluates = [node], facts = new Facts(scope, ...evaluates), names = [], ...given } = entry;
    const harmless = 'harmless' in entry ? entry.harmless : !facts.works || undefined;
    const called = new Map<string, boolean>();
    for (const part of facts.works || !entry.isValue ? evaluates : []) calledNames(part, scope, called);
    const calls = [...called].sort(([, a], [, b]) => Number(a) - Number(b)).map(([name]) => name);
    const initializer: Initializer = {
      names: names.length > 0 ? names : [[...called.keys()][0] ?? this.firstLineOf(node)],
      calls,
      reads: this.reads.of(evaluates, scope, self, facts.works || !entry.isValue ? 'work' : 'literal'),
      needs: [...facts.needs],
      imports: [...facts.imports],
      within,
      ...given,
      harmless,
    };
    for (const key of ['calls', 'binds', 'reads', 'needs', 'imports'] as const) {
      if (initializer[key]?.length === 0) initializer[key] = undefined;
    }
    const index = this.initializers.push(initializer) - 1;
    this.starts.push(node.start);
    this.guard(kind, node, index);
    // Work is skipped whole, rather than run with a part missing.
    for (const [part, care] of harmless ? facts.fragile.toSorted(resultsLast) : []) this.guard(care, part, index);
    return index;
  }

  guard(kind: GuardKind, node: AnyNode, initializer: number): void {
    this.guards.push({ initializer, kind, node });
  }

  firstLineOf({ start, end }: AnyNode): string {
    const [line = ''] = this.source.slice(start, Math.min(end, start + 60)).split(/[\r\n]/);
    return line.trim();
  }
}

/** Of two guards around one node the earlier is the outer, and a result must be unwrapped before it is used. */
const resultsLast = ([, a]: [AnyNode, Care], [, b]: [AnyNode, Care]): number =>
  Number(a === 'result') - Number(b === 'result');
