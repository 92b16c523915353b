// Tells what a compiler wrote from what a user has merely named alike.
import type { AnyNode } from 'acorn';
import { helperOf, isCounter, isHelperCall, isHelperName } from '../../syntax/compiled.js';
import { forEachOperand, mentionedIn, namesOf, shadows } from '../../syntax/declarations.js';
import { dottedPathOf, forEachChild, isFunction, pathOf, someOutsideFunctions } from '../../syntax/nodes.js';
import type { Scope } from './scope.js';

const HELPER_PACKAGE = /\btslib\b|@babel[/+]runtime|@swc[/+]helpers|@oxc-project[/+]runtime/;
/** The language's own globals, none of which can reach outside. */
export const LANGUAGE =
  /^(Object|Function|Array|Symbol|Reflect|Proxy|Promise|String|Number|Boolean|Math|JSON|(Weak)?(Map|Set)|(Type|Reference|Suppressed)?Error|undefined|arguments)$/;
const BUILT_IN_METHOD = /^(call|apply|bind|has|get|set|add|push|slice|forEach|hasOwnProperty|indexOf|includes)$/;

const verdicts = new WeakMap<AnyNode, boolean>();

/** A helper needs nothing but the language, other helpers and the variables in which they cache. */
function isSelfContained(definition: AnyNode, scope: Scope): boolean {
  if (verdicts.has(definition)) return !!verdicts.get(definition);
  verdicts.set(definition, true);
  const around: AnyNode[] = [];
  let verdict = true;
  const isAllowed = (name: string): boolean => {
    const variable = scope.get(name);
    if (!variable) return LANGUAGE.test(name);
    return (
      !!variable.isBare || (name[0] === '_' && !!variable.definition && isSelfContained(variable.definition, scope))
    );
  };
  const visit = (node: AnyNode): void => {
    if (node.type === 'Identifier')
      verdict &&= around.some((outer) => shadows(outer, node.name)) || isAllowed(node.name);
    if (node.type === 'BreakStatement' || node.type === 'ContinueStatement') return;
    around.push(node);
    if (node.type === 'LabeledStatement') visit(node.body);
    else forEachOperand(node, visit);
    around.pop();
  };
  visit(definition);
  verdicts.set(definition, verdict);
  return verdict;
}

function callsItsArgument(definition: AnyNode): boolean {
  if (!isFunction(definition)) return false;
  const parameters = namesOf(definition.params);
  return someOutsideFunctions(definition.body, (node) => {
    const path = (node.type === 'CallExpression' && pathOf(node.callee)) || [];
    return parameters.includes(path[0] ?? '') && !BUILT_IN_METHOD.test(path.at(-1) ?? '');
  });
}

export function isHelperDefinition(name: string, scope: Scope): boolean {
  const definition = isHelperName(name) && scope.get(name)?.definition;
  if (!definition || !someOutsideFunctions(definition, isFunction) || !isSelfContained(definition, scope)) return false;
  // Only those that apply decorators have reason to.
  return /dec|initializ/i.test(name) || !callsItsArgument(definition);
}

/** The helper that a call is to, by where that is imported from or how it is defined. */
export function helperCalledBy(node: AnyNode, scope: Scope): string | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const origin = scope.originOf(node.callee);
  if (origin && HELPER_PACKAGE.test(origin[0] ?? '')) {
    const name = origin.filter((part) => part !== 'default' && part !== '_').at(-1) ?? '';
    return name.replace(/^.*\/|\.\w+$|[_\d]/g, '').toLowerCase();
  }
  const isDefined = isHelperCall(node) && isHelperDefinition(dottedPathOf(node.callee), scope);
  return isDefined ? helperOf(node) : undefined;
}

/** The value that the user wrote, under coverage counters and esbuild's `__name`. */
export function unwrapped(node: AnyNode, scope: Scope): AnyNode {
  if (node.type === 'SequenceExpression' && node.expressions.slice(0, -1).every(isCounter))
    return unwrapped(node.expressions.at(-1) as AnyNode, scope);
  const named = node.type === 'CallExpression' && helperCalledBy(node, scope) === 'name' && node.arguments[0];
  return named && (isFunction(named) || named.type === 'ClassExpression') ? named : node;
}

/** Babel's `decorator(_class = class {}) || _class`. Gives the decorator and the class. */
export function legacyDecoration(node: AnyNode): [decorator: AnyNode, decorated: AnyNode] | undefined {
  if (node.type !== 'LogicalExpression' || node.left.type !== 'CallExpression') return undefined;
  const [given] = node.left.arguments;
  const name = given?.type === 'AssignmentExpression' ? dottedPathOf(given.left) : '';
  return /^_class\d*$/.test(name) && name === dottedPathOf(node.right)
    ? [node.left.callee, given as AnyNode]
    : undefined;
}

const DECORATORS_NAME = /^_(dec\d*|\w*Decs\d*|\w+_dec\d*|\w*[dD]ecorators(_?\d+)?)$/;

/** The variables in which a compiler keeps decorators until it applies them, and the functions that applying gives. */
export function decoratorVariables(root: AnyNode, source: string, scope: Scope): Map<string, 'holds' | 'applies'> {
  const found = new Map<string, 'holds' | 'applies'>();
  const isDecorating = (node: AnyNode): boolean =>
    /^(applydec|esdecorate|decorateel)/.test(helperCalledBy(node, scope) ?? '');
  const visit = (node: AnyNode): void => {
    const user = legacyDecoration(node)?.[0] ?? (isDecorating(node) && node);
    for (const name of user ? mentionedIn(user) : []) if (DECORATORS_NAME.test(name)) found.set(name, 'holds');
    if (node.type === 'AssignmentExpression' && node.left.type.endsWith('Pattern')) {
      const names = isDecorating(node.right.type === 'MemberExpression' ? node.right.object : node.right);
      for (const name of names ? namesOf([node.left]) : []) if (name.startsWith('_init')) found.set(name, 'applies');
    }
    forEachChild(node, visit);
  };
  if (/\b_dec|Decs\b|_decs?\b|[_a-z][dD]ecorators\b|_apply_?[dD]ecs/.test(source)) visit(root);
  return found;
}

/** Babel and swc move a decorated class's statics into `new (class extends _identity { … })`. */
export const isStaticsHolder = (node: AnyNode, scope: Scope): boolean =>
  node.type === 'ClassExpression' &&
  /^_identity\d*(\.default|\._)?$/.test(node.superClass ? dottedPathOf(node.superClass) : '') &&
  helperCalledBy({ type: 'CallExpression', callee: node.superClass } as AnyNode, scope) === 'identity';
