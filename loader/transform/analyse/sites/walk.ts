// What the walk gathers, and what it offers to the visitor of each construct.
import type { AnyNode, CallExpression, Identifier, ImportExpression } from 'acorn';
import type { Site } from '../../../../src/protocol.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import type { Parsed } from '../../syntax/parse.js';
import type { BindingScope } from '../bindings.js';
import type { ClassPlan } from '../classes.js';
import type { ParameterPlan } from '../parameters.js';
import { placeIn, type ClosureScope, type Holder, type Place, type Role } from './place.js';

/** What a gate passes so that the table knows its closure. */
export interface ClosurePlan {
  /** The suffix of a generated variable, or `this` for an arrow in a field. */
  token: string;
  holder?: Holder;
}

export interface FunctionPlan {
  node: FunctionNode;
  site: number;
  parameters: ParameterPlan;
  /** Whether `this` is the receiver of the call, or the instance that owns the function. */
  seesReceiver: boolean;
  canConstruct: boolean;
  closure?: ClosurePlan;
  /** The scope of its own body. */
  scope?: ClosureScope;
}

export interface ImportRead {
  node: Identifier;
  form: 'plain' | 'shorthand' | 'startsStatement';
}

export interface Survey {
  sites: Site[];
  functions: FunctionPlan[];
  classes: ClassPlan[];
  /** The top level, then each wrapper and each body that sets the module up. */
  scopes: BindingScope[];
  /** Those that hold a gate, outermost first. */
  closureScopes: ClosureScope[];
  /** The objects and functions that are kept in a generated variable, with its suffix. */
  held: Map<AnyNode, string>;
  importReads: ImportRead[];
  /** Each `require` and `import()` of a package. */
  loads: { node: CallExpression | ImportExpression; startsStatement: boolean }[];
  /** The functions that are bound or promisified, where they may have no gate. */
  copied: { node: AnyNode; startsStatement: boolean }[];
  /** The dotted paths that are handed to a call at load time. */
  handed: Set<string>;
}

export interface Walk {
  readonly survey: Survey;
  readonly parsed: Parsed;
  readonly source: string;
  /** Roles that only the construct around a function's statement knows. */
  readonly assignedRoles: Map<AnyNode, [Role, Place?]>;
  /** The top-level names that the module is exported as, whole or as its default. */
  readonly mainExports: Set<string>;
  statementStart: number;
  functionsSeen: number;
  passesExportsOn?: boolean;
  visit(node: AnyNode, place: Place, role?: Role): void;
}

export type VisitorOf<Node> = (node: Node, place: Place, walk: Walk, role: Role | undefined) => void;
export type Visitor<Type extends AnyNode['type']> = VisitorOf<Extract<AnyNode, { type: Type }>>;

export function addSite({ survey }: Walk, { scope }: Place, site: Site): number {
  const marked: ClosureScope[] = [];
  for (let outer: ClosureScope | undefined = scope; outer && !outer.holdsSites; outer = outer.outer) {
    outer.holdsSites = true;
    marked.unshift(outer);
  }
  if (marked.length > 0) survey.closureScopes.push(...marked);
  return survey.sites.push(site) - 1;
}

/** Named for its depth, so that a function's own does not hide the one that its gate passes. */
export function tokenOf(scope: ClosureScope): string {
  const token = `t${scope.depth}`;
  if (scope.variables[0] !== token) scope.variables.unshift(token);
  return token;
}

/** Keeps the value of an expression in a variable of its scope. */
export function hold({ survey }: Walk, node: AnyNode, scope: ClosureScope): string {
  let variable = survey.held.get(node);
  if (!variable) {
    survey.held.set(node, (variable = `h${survey.held.size}`));
    scope.variables.push(variable);
  }
  return variable;
}

/** Gives an expression a scope of its own, if it stands where there is none and an arrow can go around it. */
export function housed(node: AnyNode, place: Place, { source }: Walk, role: Role | undefined): Place {
  if (place.scope.kind !== 'none' || role?.inferred === '__proto__') return place;
  if (role?.staysPut && node.type !== 'ObjectExpression') return place;
  const maySuspend = !node.type.includes('Function') && /\b(await|yield)\b/.test(source.slice(node.start, node.end));
  if (maySuspend && place.scope.node.type.endsWith('Statement')) return place;
  const own = placeIn(place, 'own', node);
  if (node.type !== 'ObjectExpression' && !(node as FunctionNode).id) own.scope.inferredName = role?.inferred;
  return own;
}
