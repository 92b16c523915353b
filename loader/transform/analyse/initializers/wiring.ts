// Wiring gives a module its shape: definitions, exports, prototypes and imports. It runs, less the work inside it.
import type { AnyNode, CallExpression } from 'acorn';
import { dynamicImportOf, isCounter, requiredPath, userValue } from '../../syntax/compiled.js';
import { innerStatements } from '../../syntax/declarations.js';
import { dottedPathOf, isFunction, pathOf, someOutsideFunctions, type FunctionNode } from '../../syntax/nodes.js';
import { invocationOf } from '../../syntax/wrappers.js';
import { isStaticsHolder, legacyDecoration } from './compilers.js';
import { doesWork } from './facts.js';
import { isExportsPath, isOwn, isOwner, keptAs } from './kept.js';
import type { Place } from './ledger.js';
import type { Scope } from './scope.js';

export const isDefinition = (node: AnyNode): boolean => isFunction(node) || node.type === 'ClassExpression';

/** A variable that holds a whole module, or an object with methods. */
function isImplementation(node: AnyNode, scope: Scope): boolean {
  const { origin, definition } = (node.type === 'Identifier' && scope.get(node.name)) || {};
  const parts = definition?.type === 'ObjectExpression' ? definition.properties : [];
  return origin?.length === 1 || parts.some((part) => part.type === 'Property' && isDefinition(part.value));
}

/** Whether a value is, or chooses between, things that the module cannot be used without. */
export function isWiringValue(node: AnyNode, place: Place): boolean {
  const { scope } = place;
  const isWiring = (part: AnyNode): boolean => isWiringValue(part, place);
  switch (node.type) {
    case 'Identifier':
      return scope.get(node.name)?.owner !== undefined;
    case 'ThisExpression':
      return !!place.self;
    case 'ObjectExpression':
      return node.properties.some((part) => part.type === 'Property' && isWiring(part.value));
    case 'SequenceExpression':
      return node.expressions.some(isWiring);
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].some((part) => isWiring(part) || isImplementation(part, scope));
    case 'LogicalExpression':
      return !!legacyDecoration(node) || [node.left, node.right].some(isWiring);
    case 'AssignmentExpression':
      return (
        isExportsPath(pathOf(node.left)) ||
        place.ledger.variables.decorators.has(dottedPathOf(node.left)) ||
        isWiring(node.right)
      );
    case 'MemberExpression':
      return (
        node.object.type === 'CallExpression' && /^(import|decorators)$/.test(keptAs(node.object, scope)?.wires ?? '')
      );
    case 'AwaitExpression':
      return !!dynamicImportOf(node.argument) || keptAs(node.argument, scope)?.wires === 'runner';
    case 'NewExpression':
      return someOutsideFunctions(node.callee, (part) => isStaticsHolder(part, scope));
    case 'CallExpression':
      return isWiringCall(node, place);
    default:
      return isDefinition(node);
  }
}

function isWiringCall(node: CallExpression, place: Place): boolean {
  const { scope, ledger } = place;
  const wires = keptAs(node, scope)?.wires;
  const [first] = node.arguments;
  if (wires === 'target' || wires === 'parent')
    return isOwner(first as AnyNode, scope) || node.arguments.some((part) => isWiringValue(part, place));
  if (wires === 'import') return !doesWork(scope, node);
  const isApplied = ledger.variables.decorators.get(dottedPathOf(node.callee)) === 'applies';
  return !!wires || isApplied || scope.rootOf(node.callee)?.kind === 'factory' || isWrapper(node, place);
}

/** `E || (E = {})` or `{}`, the argument that compilers give an enum or a namespace. */
export function isNamespaceArgument(expression: AnyNode | undefined): boolean {
  const node = expression && userValue(expression);
  if (node?.type === 'AssignmentExpression') return isNamespaceArgument(node.right);
  if (node?.type === 'LogicalExpression') return node.operator === '||' && isNamespaceArgument(node.right);
  return node?.type === 'ObjectExpression' && node.properties.length === 0;
}

/** An IIFE that defines things, a UMD header or a namespace, as against an IIFE that only does work. */
function isWrapper(node: CallExpression, place: Place): boolean {
  const invocation = invocationOf(node, place.ledger.source);
  if (!invocation) return false;
  const { callee, factories } = invocation;
  if ([callee, ...factories].some((part) => place.ledger.parsed.untouchable.includes(part))) return false;
  if (factories.length > 0 || isNamespaceArgument(node.arguments[0])) return true;
  const inner = { ...place, scope: place.scope.inside(callee) };
  if (callee.async) return false;
  return callee.body.type === 'BlockStatement'
    ? holdsWiring(callee.body, inner, true)
    : isWiringValue(callee.body, inner);
}

/** The callback of `names.forEach((name) => { exports[name] = … })`. */
export function wiringCallback(node: AnyNode, place: Place): FunctionNode | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [callback] = node.arguments;
  const isLoop = dottedPathOf(node.callee.property) === 'forEach' && node.arguments.length === 1;
  if (!isLoop || !callback || !isFunction(callback) || place.ledger.parsed.untouchable.includes(callback))
    return undefined;
  const inner = { ...place, scope: place.scope.inside(callback) };
  const wires =
    callback.body.type === 'BlockStatement' ? holdsWiring(callback.body, inner) : isWiringEffect(callback.body, inner);
  return wires ? callback : undefined;
}

/** Whether an expression that stands as a statement is wiring. */
export function isWiringEffect(node: AnyNode, place: Place): boolean {
  const { scope } = place;
  const isWiring = (part: AnyNode): boolean => isWiringEffect(part, place);
  switch (node.type) {
    case 'SequenceExpression':
      return node.expressions.some(isWiring);
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].some(isWiring);
    case 'LogicalExpression':
      return isWiring(node.right);
    case 'UnaryExpression':
      return node.operator !== 'delete' && isWiring(node.argument);
    case 'AssignmentExpression': {
      const { left, right } = node;
      const isMember = left.type === 'MemberExpression';
      const isAlias =
        (!!scope.originOf(right) || isImplementation(right, scope)) && (!isMember || isOwn(left.object, scope));
      const fillsShape =
        isExportsPath(pathOf(left)) || (isMember && (isOwner(left.object, scope) || isWiringValue(left.object, place)));
      return /^(\|\||\?\?)?=$/.test(node.operator) && (fillsShape || isAlias || isWiringValue(node, place));
    }
    default:
      return (
        (!!requiredPath(node) && !doesWork(scope, node)) || isWiringValue(node, place) || !!wiringCallback(node, place)
      );
  }
}

/** Such as `if (typeof module === 'object') module.exports = api;`. A function's body counts its definitions too. */
export function holdsWiring(node: AnyNode, place: Place, isBody = false): boolean {
  switch (node.type) {
    case 'FunctionDeclaration':
      return true;
    case 'ClassDeclaration':
      return isBody;
    case 'ReturnStatement':
      return !!node.argument && isWiringValue(node.argument, place);
    case 'ExpressionStatement':
      return !isCounter(node) && isWiringEffect(node.expression, place);
    case 'VariableDeclaration':
      return (
        (isBody || node.kind === 'var') && node.declarations.some(({ init }) => init && isWiringValue(init, place))
      );
    default:
      return innerStatements(node).some((inner) => holdsWiring(inner, place, isBody));
  }
}
