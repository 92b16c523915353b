// A function gets a gate if a test could name it or get hold of it.
import { shadows } from '../../syntax/declarations.js';
import { flavourOf, hasDirective, OPT_OUT, type FunctionNode } from '../../syntax/nodes.js';
import { bindingsOf } from '../bindings.js';
import { planParameters } from '../parameters.js';
import { visitPattern } from './patterns.js';
import { placeIn, scopeIn, type Holder, type Place, type Role } from './place.js';
import { addSite, hold, housed, tokenOf, type ClosurePlan, type FunctionPlan, type Walk } from './walk.js';

const RETURNED: Role = { name: '' };

/** Names that a gate could not mention in every function. */
const UNMENTIONABLE = /^(arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public)$/;

function holderOf(node: FunctionNode, place: Place, walk: Walk, role: Role): Holder | undefined {
  const isVisible = ({ variable, isUsers }: Holder): boolean => {
    if (variable === 'this') return node.type === 'ArrowFunctionExpression';
    const isHidden = shadows({ ...node, id: null } as FunctionNode, variable) || shadows(node.body, variable);
    return !isUsers || !(isHidden || UNMENTIONABLE.test(variable));
  };
  const named: Holder | undefined = node.id ? { variable: node.id.name, isUsers: true } : undefined;
  if (named && isVisible(named)) return named;
  if (role.wrapped) return { variable: hold(walk, node, place.scope) };
  const given = role.holder?.();
  return given && isVisible(given) ? given : undefined;
}

function closureOf(node: FunctionNode, place: Place, walk: Walk, role: Role): ClosurePlan | undefined {
  if (role.field && node.type === 'ArrowFunctionExpression') return { token: 'this' };
  // No variable holds a callback or what is wrapped, so only its gate can lead to it.
  const isLoose = !!role.wrapped || (node.type === 'FunctionExpression' && !!node.id && role === RETURNED);
  if (place.scope.runsOnce && !isLoose) return undefined;
  return { token: tokenOf(place.scope), holder: holderOf(node, place, walk, role) };
}

function gate(node: FunctionNode, place: Place, walk: Walk, role: Role): FunctionPlan | undefined {
  const kind = role.kind ?? (role.field ? 'method' : 'function');
  const { source, parsed } = walk;
  const parameters = planParameters(node, { strict: place.strict, kind, source, hasDirectEval: parsed.hasDirectEval });
  if (!parameters || place.scope.kind === 'none') return undefined;
  const arrow = node.type === 'ArrowFunctionExpression';
  const closure = closureOf(node, place, walk, role);
  const name = role.name || node.id?.name || 'function';
  const key = role.key ?? node.id?.name;
  const site = addSite(walk, place, {
    name,
    key: closure || !role.member ? key : undefined,
    ownName: closure && node.id && node.id.name !== key ? node.id.name : undefined,
    parent: place.parent,
    closure: closure && true,
    path: closure?.holder?.path,
    wrapped: role.wrapped,
    flavour: node.async || node.generator ? flavourOf(node) : undefined,
    wrapper: place.wrapper,
    member: role.member,
    field: role.field,
    arrow: arrow || undefined,
    legacyArguments: parameters.source === 'legacy' || undefined,
    lazy: (node.generator && (parameters.placement !== 'nested' || parameters.source !== 'arguments')) || undefined,
  });
  const canConstruct = kind === 'function' && !arrow && !node.async && !node.generator;
  const plan = { node, site, parameters, closure, canConstruct, seesReceiver: !arrow || !!role.field };
  walk.survey.functions.push(plan);
  return plan;
}

/** Visits the parameters and the body. `inner` is the place of the body's statements. */
export function visitInside(node: FunctionNode, inner: Place, walk: Walk): void {
  let amongParameters: Place | undefined;
  for (const parameter of node.params) {
    if (parameter.type === 'Identifier') continue;
    amongParameters ??= { ...placeIn(inner, 'none', node), wrapper: undefined, level: 'inner' };
    visitPattern(parameter, amongParameters, walk);
  }
  walk.visit(node.body, inner, node.expression ? RETURNED : undefined);
}

/** An IIFE, or the factory that a UMD header calls. Its variables are the module's in all but name. */
export interface Wrapper {
  runsOnce: boolean;
}

/** Gives the function's site, if it gets one. */
export function visitFunction(
  node: FunctionNode,
  given: Place,
  walk: Walk,
  role: Role | undefined,
  wrapper?: Wrapper,
): number | undefined {
  const seenBefore = ++walk.functionsSeen;
  if (hasDirective(node.body, OPT_OUT)) return undefined;
  const isGated = !!node.id || (!!role && !role.isCallback);
  const place = isGated ? housed(node, given, walk, role) : given;
  const plan = isGated ? gate(node, place, walk, role && !role.isCallback ? role : RETURNED) : undefined;

  const scope = scopeIn(place.scope, 'function', node);
  scope.isGated = !!plan;
  scope.runsOnce = !!wrapper?.runsOnce;
  if (plan) plan.scope = scope;
  const { scopes } = walk.survey;
  const body = node.body.type === 'BlockStatement' && !node.generator ? node.body : undefined;
  const inner: Place = {
    strict: place.strict || hasDirective(node.body, 'use strict'),
    scope,
    parent: plan?.site ?? place.parent,
    wrapper: wrapper && body ? scopes.push(bindingsOf(body, node.params, walk.parsed)) - 1 : undefined,
    level: wrapper ? 'top' : (role?.setsUp ?? 'inner'),
  };
  visitInside(node, inner, walk);

  // With no function in it, nothing could read its variables once it has run.
  if (role?.setsUp && !wrapper && body && walk.functionsSeen > seenBefore)
    scopes.push({ ...bindingsOf(body, node.params, walk.parsed), setsUp: true });
  return plan?.site;
}

export function visitAnyFunction(node: FunctionNode, place: Place, walk: Walk, role: Role | undefined): void {
  const [assignedRole = role, assignedPlace = place] = walk.assignedRoles.get(node) ?? [];
  visitFunction(node, assignedPlace, walk, assignedRole);
}
