// Wiring is what gives a module its shape: exports, prototypes, enums, namespaces and decorators. It is always kept.
import type { AnyNode, Class } from 'acorn';
import {
  isCounter,
  isDecoratorCall,
  isExportCall,
  isHelperCall,
  isTemporaryName,
  requiredPath,
  userValue,
} from '../../syntax/compiled.js';
import { innerStatements } from '../../syntax/declarations.js';
import { dottedPathOf, isFunction, pathOf, someOutsideFunctions, type FunctionNode } from '../../syntax/nodes.js';
import { invocationOf } from '../../syntax/wrappers.js';
import { doesWork, type Surroundings } from './harmless.js';

export const isDefinition = (node: AnyNode): boolean => isFunction(node) || node.type === 'ClassExpression';

export const isExportsPath = (path: string[]): boolean =>
  path[0] === 'exports' || (path[0] === 'module' && path[1] === 'exports');

/** The runners' own hoisted calls, which they must still recognise. */
const RUNNER_CALL = /^(vi|vitest|jest|__vi_import_\d+__\.vi)\.\w+$/;

/** A value that exists for the module's shape alone. */
export function isWiringValue(node: AnyNode): boolean {
  if (isDefinition(node) || requiredPath(node)?.[0] || isCounter(node) || isExportCall(node)) return true;
  const call = node.type === 'AwaitExpression' ? node.argument : node;
  if (call.type === 'CallExpression' && RUNNER_CALL.test(dottedPathOf(call.callee))) return true;
  return someOutsideFunctions(
    node,
    (inner) => isDecoratorCall(inner) || assignsTemporary(inner) || isStaticsHolder(inner),
  );
}

const assignsTemporary = (node: AnyNode): boolean =>
  node.type === 'AssignmentExpression' &&
  node.left.type === 'Identifier' &&
  isTemporaryName(node.left.name) &&
  !isReadTemporary(node);

/** tsc also uses `_a` for the left side of `?.` and `??`, where the value is the user's. */
const isReadTemporary = (node: AnyNode & { type: 'AssignmentExpression' }): boolean =>
  /^_[a-z]$/.test(dottedPathOf(node.left)) && !isDefinition(userValue(node.right));

/** Babel and swc move a decorated class's statics into `new (class extends _identity { … })`. */
export const isStaticsHolder = (node: AnyNode | Class): boolean =>
  'superClass' in node && !!node.superClass && /^_identity\d*$/.test(dottedPathOf(node.superClass));

/** A statement's expression that defines something, judged by its form alone. */
export function isWiringExpression(expression: AnyNode, around: Surroundings): boolean {
  const node = userValue(expression);
  if (node.type === 'Literal' || isWiringValue(node) || isHelperCall(node)) return true;
  switch (node.type) {
    case 'SequenceExpression':
      return node.expressions.every((part) => isWiringExpression(part, around));
    case 'LogicalExpression':
      return isWiringExpression(node.right, around);
    case 'AssignmentExpression': {
      const path = pathOf(node.left) ?? [];
      const value = userValue(node.right);
      if (path.includes('prototype') || isWiringValue(value) || isHelperCall(value)) return true;
      // `_a = Name` and `Name_1 = Name` alias a class.
      if (path.length === 1 && /^_|_\d+$/.test(path[0] ?? '') && pathOf(value)?.length === 1) return true;
      return value.type === 'AssignmentExpression' && isWiringExpression(value, around);
    }
    case 'CallExpression': {
      const [target] = node.arguments;
      const targetPath = (target && pathOf(target)) ?? [];
      const callee = dottedPathOf(node.callee);
      if (/(^|\.)inherits$/.test(callee) || callee === 'Object.setPrototypeOf') return true;
      const shapesTarget = isExportsPath(targetPath) || targetPath.includes('prototype');
      if (/^Object\.(defineProperty|defineProperties|freeze|seal)$/.test(callee) && shapesTarget) return true;
      if (targetPath.includes('prototype')) return true;
      // Babel's `export *`, and a loop that fills a prototype.
      const { callee: method } = node;
      return (
        method.type === 'MemberExpression' &&
        dottedPathOf(method.property) === 'forEach' &&
        fillsShape(node, method.object, around)
      );
    }
    default:
      return false;
  }
}

const FILLS_SHAPE = /defineProperty\(\s*exports\b|\bexports\[[^\]]+\]\s*=[^=]|\.prototype\[[^\]]+\]\s*=[^=]/;

/** A loop that copies into the exports or a prototype, from a list that takes no work to get. */
export const fillsShape = (loop: AnyNode, list: AnyNode, around: Surroundings): boolean =>
  FILLS_SHAPE.test(around.source.slice(loop.start, loop.end)) && !doesWork(list, around);

/** Such as `if (typeof module === 'object') module.exports = api;`, whose branches are judged one by one. */
export function holdsWiring(node: AnyNode, around: Surroundings): boolean {
  if (node.type === 'FunctionDeclaration') return true;
  if (node.type === 'ExpressionStatement') {
    const expression = userValue(node.expression);
    const isExport = expression.type === 'AssignmentExpression' && isExportsPath(pathOf(expression.left) ?? []);
    return !isCounter(expression) && (isExport || isWiringExpression(expression, around));
  }
  if (node.type === 'VariableDeclaration') {
    return node.kind === 'var' && node.declarations.some(({ init }) => !!init && isWiringValue(userValue(init)));
  }
  if (node.type === 'IfStatement' && doesWork(node.test, around)) return false;
  if (node.type === 'SwitchStatement' && doesWork(node.discriminant, around)) return false;
  const isBranching = /^(If|Switch|Try|Block)Statement$/.test(node.type);
  return isBranching && innerStatements(node).some((inner) => holdsWiring(inner, around));
}

/** `E || (E = {})`, the argument that compilers give an enum or a namespace. */
function isNamespaceArgument(expression: AnyNode | undefined): boolean {
  const node = expression && userValue(expression);
  if (node?.type === 'AssignmentExpression') return node.operator === '||=' || isNamespaceArgument(node.right);
  if (node?.type !== 'LogicalExpression' || node.operator !== '||') return false;
  return someOutsideFunctions(
    node.right,
    (inner) => inner.type === 'ObjectExpression' && inner.properties.length === 0,
  );
}

function definesSomething(statement: AnyNode): boolean {
  switch (statement.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return true;
    case 'VariableDeclaration':
      return statement.declarations.some(({ init }) => !!init && holdsDefinition(userValue(init)));
    case 'ExpressionStatement':
    case 'ReturnStatement': {
      const node = statement.type === 'ReturnStatement' ? statement.argument : statement.expression;
      return !!node && holdsDefinition(userValue(node));
    }
    default:
      return innerStatements(statement).some(definesSomething);
  }
}

function holdsDefinition(node: AnyNode): boolean {
  if (node.type === 'AssignmentExpression') {
    return isExportsPath(pathOf(node.left) ?? []) || holdsDefinition(userValue(node.right));
  }
  if (node.type === 'ObjectExpression') {
    return node.properties.some((part) => part.type === 'Property' && isDefinition(userValue(part.value)));
  }
  return isDefinition(node);
}

/** `E[E["A"] = 0] = "A"`, or `E["A"] = "a"`. */
function isEnumBody(node: FunctionNode): boolean {
  const statements = node.body.type === 'BlockStatement' ? node.body.body : [];
  return statements.every((statement) => {
    if (statement.type !== 'ExpressionStatement' || isCounter(statement))
      return statement.type === 'ReturnStatement' || isCounter(statement);
    const { expression } = statement;
    return (
      expression.type === 'AssignmentExpression' &&
      expression.left.type === 'MemberExpression' &&
      expression.left.computed
    );
  });
}

/**
 * For an IIFE that is part of the module's shape, the functions whose statements are judged one by one: none for an
 * enum. `undefined` for any other expression, which includes an IIFE that only does work.
 */
export function shapingWrappers(expression: AnyNode, source: string): FunctionNode[] | undefined {
  const node = userValue(expression.type === 'UnaryExpression' ? expression.argument : expression);
  const invocation = invocationOf(node, source);
  if (!invocation || node.type !== 'CallExpression') return undefined;
  const { callee, factories } = invocation;
  if (factories.length > 0) return factories;
  const [argument] = node.arguments;
  const takesNamespace =
    isNamespaceArgument(argument) || (argument?.type === 'ObjectExpression' && argument.properties.length === 0);
  if (takesNamespace) return isEnumBody(callee) ? [] : [callee];
  if (callee.async || callee.body.type !== 'BlockStatement') return undefined;
  if (callee.body.body.some(definesSomething)) return [callee];
  // A lowered static block of a compiler's own.
  const isPlumbing = (statement: AnyNode): boolean =>
    statement.type === 'ExpressionStatement' && isHelperCall(statement.expression);
  return callee.body.body.some(isPlumbing) ? [] : undefined;
}
