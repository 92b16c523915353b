// A stubbed call must run no default and destructure nothing, yet parameters run before the body. This decides,
// for one function, the cheapest way to put the gate ahead of them that keeps their meaning.
import type { AnyNode } from 'acorn';
import { declaredBy, declaredIn, mentionedIn, namesOf } from '../syntax/declarations.js';
import { hasDirective, type FunctionNode } from '../syntax/nodes.js';

export type Placement =
  /** The parameters do nothing that could be noticed, so the gate opens the body. */
  | 'body'
  /** Defaults and patterns move into the body, behind the gate. */
  | 'moved'
  /** They stay in the parameter scope, inside a rest pattern that starts with the gate. Exact, but slower. */
  | 'nested';

export type ArgumentSource =
  | 'arguments'
  /** The named parameters and a rest parameter. */
  | 'rest'
  /** The named parameters alone. */
  | 'named'
  /** As `named`, in a sloppy function, where a mention of `arguments` would move every parameter to the heap. */
  | 'legacy';

export interface ParameterPlan {
  placement: Placement;
  source: ArgumentSource;
  sloppy: boolean;
  isSetter: boolean;
  /** The list is about to stop being simple, where a repeated `'use strict'` is a syntax error. */
  dropsStrictDirective: boolean;
}

export interface FunctionContext {
  /** Whether the code around the function is strict. */
  strict: boolean;
  kind: 'function' | 'method' | 'setter' | 'getter';
  source: string;
  hasDirectEval: boolean;
}

const isPlainName = (parameter: AnyNode): boolean =>
  parameter.type === 'Identifier' || (parameter.type === 'RestElement' && parameter.argument.type === 'Identifier');

function hasInertDefault(parameter: AnyNode): boolean {
  if (parameter.type !== 'AssignmentPattern' || parameter.left.type !== 'Identifier') return false;
  const value = parameter.right;
  if (value.type === 'ObjectExpression') return value.properties.length === 0;
  return value.type === 'Literal' || (value.type === 'ArrayExpression' && value.elements.length === 0);
}

const bodyStatements = (node: FunctionNode): AnyNode[] => (node.body.type === 'BlockStatement' ? node.body.body : []);

/** Whether a default reads a parameter that is not yet bound, which throws only while both stay parameters. */
function readsAhead(parameters: AnyNode[]): boolean {
  const unbound = new Set(namesOf(parameters));
  const readsUnbound = (expression: AnyNode): boolean => [...mentionedIn(expression)].some((name) => unbound.has(name));
  const visit = (node: AnyNode | null): boolean => {
    switch (node?.type) {
      case 'Identifier':
        unbound.delete(node.name);
        return false;
      case 'AssignmentPattern':
        return readsUnbound(node.right) || visit(node.left);
      case 'RestElement':
        return visit(node.argument);
      case 'ArrayPattern':
        return node.elements.some(visit);
      case 'ObjectPattern':
        return node.properties.some(visit);
      case 'Property':
        return (node.computed && readsUnbound(node.key)) || visit(node.value);
      default:
        return false;
    }
  };
  return parameters.some(visit);
}

function dependsOnParameterScope(node: FunctionNode, mentions: (word: RegExp) => boolean, hasEval: boolean): boolean {
  if (hasEval && mentions(/\beval\b/)) return true;
  const inBody = declaredIn(bodyStatements(node), true);
  const inParameters = new Set<string>();
  for (const parameter of node.params) mentionedIn(parameter, inParameters);
  return inBody.has('arguments') || [...inParameters].some((name) => inBody.has(name)) || readsAhead(node.params);
}

/** `undefined` when no gate can be placed, which leaves the function to be swapped where it is held. */
export function planParameters(node: FunctionNode, context: FunctionContext): ParameterPlan | undefined {
  const { params } = node;
  const mentions = (word: RegExp): boolean => word.test(context.source.slice(node.start, node.end));
  const ownStrict = hasDirective(node.body, 'use strict');
  const sloppy = !context.strict && !ownStrict;
  const isSimple = params.every((parameter) => parameter.type === 'Identifier');
  const names = namesOf(params);
  const lacksArguments = node.type === 'ArrowFunctionExpression' || (sloppy && names.includes('arguments'));
  const mustStaySimple = (ownStrict && !context.strict) || (sloppy && new Set(names).size < names.length);
  const plan = (placement: Placement, source: ArgumentSource): ParameterPlan => ({
    placement,
    source,
    sloppy,
    isSetter: context.kind === 'setter',
    dropsStrictDirective: ownStrict && (placement === 'nested' || source === 'rest'),
  });

  // A generator's body does not start until `next()`, so its gate goes among the parameters where it can.
  if (node.generator && !lacksArguments) {
    const observesMapping =
      sloppy && isSimple && mentions(params.length ? /\b(arguments|eval)\b/ : /\b(callee|eval)\b/);
    if (!mustStaySimple && !observesMapping) return plan('nested', 'arguments');
  }

  const hidesArguments = (): boolean =>
    sloppy &&
    mentions(/\barguments\b/) &&
    bodyStatements(node).some(
      (statement) => !('kind' in statement && statement.kind === 'var') && declaredBy(statement).includes('arguments'),
    );
  const isAccessor = context.kind === 'setter' || context.kind === 'getter';

  if (params.every(isPlainName)) {
    if (isAccessor) return plan('body', 'named');
    if (lacksArguments || hidesArguments()) return plan('body', mustStaySimple ? 'named' : 'rest');
    const isOrdinary = context.kind === 'function' && !node.async && !node.generator;
    return plan('body', sloppy && isSimple && isOrdinary && params.length > 0 ? 'legacy' : 'arguments');
  }
  if (!lacksArguments && params.every((p) => isPlainName(p) || hasInertDefault(p)) && !hidesArguments()) {
    return plan('body', 'arguments');
  }
  if (!node.generator && !dependsOnParameterScope(node, mentions, context.hasDirectEval)) {
    if (isAccessor) return plan('moved', 'named');
    return plan('moved', lacksArguments ? 'rest' : 'arguments');
  }
  // A setter cannot have a rest parameter.
  if (isAccessor) return lacksArguments || hidesArguments() ? undefined : plan('body', 'arguments');
  if (!lacksArguments) return plan('nested', 'arguments');

  // Without `arguments`, the user's own rest parameter is filled in from the body, so it must be a plain name there.
  const last = params.at(-1) as AnyNode;
  const restName = last.type === 'RestElement' && last.argument.type === 'Identifier' ? last.argument.name : undefined;
  const canFillRest = restName !== undefined && !declaredIn(bodyStatements(node)).has(restName);
  return last.type !== 'RestElement' || canFillRest ? plan('nested', 'rest') : undefined;
}
