// Expressions, whether they give a value or stand as a statement.
import type { AnyNode, AssignmentExpression, ObjectExpression } from 'acorn';
import { isCounter, requiredPath } from '../../syntax/compiled.js';
import { namesOf } from '../../syntax/declarations.js';
import { dottedPathOf, isFunction, keyName, pathOf, someOutsideFunctions } from '../../syntax/nodes.js';
import { decorator, enterWork, wiringCall, wiringLoop } from './calls.js';
import { className, defineClass } from './classes.js';
import { legacyDecoration, unwrapped } from './compilers.js';
import { doesWork, Facts } from './facts.js';
import { isExportsPath, isOwner, keptAs } from './kept.js';
import type { Place, Target } from './ledger.js';
import { nameOfPath, shapeOf } from './naming.js';
import { forgetContents } from './scope.js';
import { isDefinition, isWiringEffect, isWiringValue } from './wiring.js';

const NAMELESS: Target = { names: [] };
const SPLIT = { top: /^(Object|Sequence|Conditional|Logical)/, deep: /^(Object|Array|Sequence|Conditional|Logical)/ };

/** Whether a value is guarded part by part, rather than as a whole. */
function isEntered(node: AnyNode, place: Place, { names: [name = ''], split }: Target): boolean {
  if (requiredPath(node)) return name === 'default' && isWiringValue(node, place);
  if (split ? SPLIT[split].test(node.type) : name === 'default' && /^(Conditional|Logical)/.test(node.type))
    return true;
  const fillsOwner = node.type === 'AssignmentExpression' && node.operator === '=' && isOwner(node.left, place.scope);
  return fillsOwner || isPrivateField(node, name) || isWiringValue(node, place);
}

export function value(expression: AnyNode, place: Place, target: Target): void {
  const { ledger, scope } = place;
  const node = unwrapped(expression, scope);
  const [name = ''] = target.names;
  if (isFunction(node)) return ledger.reads.define(name, node, scope);
  if (node.type === 'ClassExpression') return defineClass(node, className(node, target.names), place);
  if (node.type === 'SpreadElement') return value(node.argument, place, { ...target, standIn: 'list', care: 'list' });
  if (ledger.variables.decorators.get(name) === 'holds') return decorator(node, place);
  if (!isEntered(node, place, target)) return void ledger.value(node, place, target);

  const isComposed = /^(Object|Conditional|Logical|Call)/.test(node.type) && !requiredPath(node);
  // So that it can be named, or given a value, as a whole.
  if (isComposed && target.binds && !target.split)
    ledger.add('value', node, place, { names: target.names, binds: target.binds, isValue: true, evaluates: [] });
  if (isComposed && target.care === 'pattern')
    ledger.add('pattern', node, place, { standIn: target.standIn, evaluates: [] });
  const decoration = legacyDecoration(node);
  if (decoration) return (decorator(decoration[0], place), value(decoration[1], place, target));
  switch (node.type) {
    case 'AssignmentExpression':
      return assignment(node, place, target);
    case 'ObjectExpression':
      return properties(node, place, target);
    case 'ArrayExpression':
      return node.elements.forEach((part) => part && value(part, place, { ...target, names: [], binds: undefined }));
    case 'SequenceExpression':
      for (const part of node.expressions.slice(0, -1)) effect(part, { ...place, runsPlain: true });
      return value(node.expressions.at(-1) as AnyNode, place, target);
    case 'ConditionalExpression': {
      const within = condition(node.test, [node.consequent, node.alternate], place) ?? place.within;
      return [node.consequent, node.alternate].forEach((part) => value(part, { ...place, within }, target));
    }
    case 'LogicalExpression':
      if (node.operator === '&&') ledger.value(node.left, place, { names: [], standIn: { value: true } });
      else value(node.left, place, { names: target.names });
      return value(node.right, place, target);
    case 'MemberExpression':
      return requiredPath(node) ? void ledger.value(node, place, target) : value(node.object, place, NAMELESS);
    case 'AwaitExpression':
    case 'CallExpression':
    case 'NewExpression':
      return wiringCall(node, place, target);
    default:
      ledger.value(node, place, target);
  }
}

/** Compilers keep a static private field in `{ value: … }` or `{ _: … }`. */
const isPrivateField = (node: AnyNode, name: string): boolean =>
  node.type === 'ObjectExpression' &&
  /(^|\.)[_#]/.test(name) &&
  /^(_|(writable,)?value)$/.test(
    node.properties.map((part) => part.type === 'Property' && keyName(part.key, false)).join(),
  );

function properties(node: ObjectExpression, place: Place, target: Target): void {
  const [owner = '', whole = owner] = target.names;
  const isDeep = target.split === 'deep';
  for (const part of node.properties) {
    if (part.type === 'Property' && part.computed) value(part.key, place, { names: [], standIn: 'key', care: 'key' });
    const given = part.type === 'Property' ? part.value : part.argument;
    const key = part.type === 'Property' ? keyName(part.key, part.computed) : undefined;
    // Tools find a module's exports by the text of properties that only hold a variable or a literal.
    const isPlain = given.type === 'Identifier' && (!isDeep || ('shorthand' in part && part.shorthand));
    if (given.type === 'Literal' || isPlain) continue;
    const own = key && (owner && owner !== 'default' ? `${owner}.${key}` : key);
    const names = whole && whole !== 'default' ? [own ?? '', whole] : [own ?? ''];
    if (isPrivateField(node, owner) || (isDeep && key === 'value'))
      value(given, place, { ...target, split: undefined });
    else if (own && (owner || !isDeep))
      value(given, place, { names, binds: [own], split: isDeep ? 'deep' : undefined });
    else value(given, place, isDeep ? { ...target, names: [], binds: undefined } : NAMELESS);
  }
}

type Branches = [first: AnyNode, second?: AnyNode | null];

/** A suppressed condition chooses the branch that gives the module something, and otherwise the second. */
export function condition(test: AnyNode, [first, second]: Branches, place: Place): number | undefined {
  const gives = (node: AnyNode): boolean => {
    if (/^(Return|VariableDeclarator)/.test(node.type)) return someOutsideFunctions(node, isDefinition);
    const writes = node.type === 'AssignmentExpression' || keptAs(node, place.scope)?.wires === 'target';
    return writes && isWiringEffect(node, place);
  };
  const isGiving = (branch: AnyNode): boolean => isWiringValue(branch, place) || someOutsideFunctions(branch, gives);
  const textOf = ({ start, end }: AnyNode): string => place.ledger.source.slice(start, end);
  // `if (existsSync(file)) exports.local = require(file)` must not go on to load what may not be there.
  const asksForFile = /exist|access/i.test(textOf(test)) && /\b(require|import)\(/.test(textOf(first));
  const choice = isGiving(first) && !(second && isGiving(second)) && !asksForFile;
  return place.ledger.value(test, place, { names: [], standIn: { value: choice } });
}

/** What the user calls a variable that is given this value, if that makes its properties static fields or exports. */
export function ownerOf(expression: AnyNode, names: string[], place: Place): string | undefined {
  const node = unwrapped(expression, place.scope);
  if (node.type === 'ThisExpression') return place.self;
  if (/^(module\.)?exports$/.test(dottedPathOf('left' in node ? node.left : node))) return '';
  if (node.type === 'AssignmentExpression') return ownerOf(node.right, names, place);
  if (node.type === 'Identifier') return place.scope.get(node.name)?.owner;
  if (node.type === 'ClassExpression') return className(node, names);
  const isShaped = node.type !== 'ObjectExpression' && !requiredPath(node) && isWiringValue(node, place);
  return isShaped ? className(undefined, names) : undefined;
}

export function destructure(pattern: AnyNode, source: AnyNode, place: Place): void {
  const names = namesOf([pattern]);
  value(source, place, { names, binds: names, standIn: { shape: shapeOf(pattern) }, care: 'pattern' });
  patternParts(pattern, place);
}

/** The defaults and computed keys of a pattern. */
export function patternParts(node: AnyNode | null, place: Place): void {
  if (node?.type === 'ArrayPattern') node.elements.forEach((part) => patternParts(part, place));
  if (node?.type === 'RestElement') patternParts(node.argument, place);
  if (node?.type === 'AssignmentPattern') {
    const [names, isLeaf] = [namesOf([node.left]), node.left.type === 'Identifier'];
    if (!isLeaf) return destructure(node.left, node.right, place);
    if (node.right.type !== 'Literal') value(node.right, place, { names, binds: names });
  }
  for (const part of node?.type === 'ObjectPattern' ? node.properties : []) {
    if (part.type === 'Property' && part.computed) value(part.key, place, NAMELESS);
    patternParts(part.type === 'Property' ? part.value : part, place);
  }
}

/** An assignment that runs, whatever becomes of its value. `outer` is what the result is for. */
function assignment(node: AssignmentExpression, place: Place, outer: Target): void {
  const { left, right } = node;
  const { ledger, scope } = place;
  const reached = left.type === 'MemberExpression' ? [left.object, ...(left.computed ? [left.property] : [])] : [];
  const facts = new Facts(scope, ...reached);
  if (left.type === 'MemberExpression') facts.need(left.object, 'object');
  const hasMembers =
    left.type.endsWith('Pattern') && someOutsideFunctions(left, (part) => part.type === 'MemberExpression');
  if (facts.works || (hasMembers && doesWork(scope, { ...node, right: left } as AnyNode)))
    return void ledger.value(node, place, outer);
  if (facts.needs.size + facts.fragile.length > 0)
    ledger.add('value', node, place, { evaluates: reached, facts, names: [ledger.firstLineOf(node)] });
  if (left.type.endsWith('Pattern')) return destructure(left, right, place);

  const path = pathOf(left);
  const own = path ? nameOfPath(path, scope, place.self).replace('.prototype', '') : '';
  if (ledger.setters.has(own)) return void ledger.add('value', node, place, { names: [own], harmless: undefined });
  const variable = scope.rootOf(left);
  const names = [...new Set([own, ...outer.names])].filter((name) => name && name !== '_default');
  if (variable && left.type === 'Identifier') variable.owner ??= ownerOf(right, names, place);
  else forgetContents(variable);
  const target: Target = { ...outer, names, binds: names.length > 0 ? names : undefined };
  if (path && isExportsPath(path) && !own)
    return value(right, place, { names: ['default'], binds: ['default'], standIn: 'exports', split: 'top' });
  if (path?.at(-1) === 'prototype')
    return value(right, place, { names: [own, `${own}.prototype`], standIn: 'prototype', split: 'top' });
  if (ledger.variables.parents.has(dottedPathOf(left))) target.standIn = 'class';
  if (path?.at(-2) !== 'prototype' || !wrappedMethod(right, place, target)) value(right, place, target);
}

/** `A.prototype.save = debounce(function () { … })` keeps its method, less the wrapper. */
function wrappedMethod(node: AnyNode, place: Place, { names }: Target): boolean {
  const { scope } = place;
  if (node.type !== 'CallExpression' || !pathOf(node.callee) || keptAs(node, scope)) return false;
  const given = node.arguments.map((part) => unwrapped(part, scope));
  if (!given.some(isFunction) || doesWork(scope, ...given)) return false;
  const wrapper = node.callee.type === 'MemberExpression' ? node.callee.object : node.callee;
  place.ledger.add('value', wrapper, place, { names, evaluates: [node], standIn: 'wrapper' });
  return true;
}

const endOfChain = (node: AnyNode): AnyNode => (node.type === 'AssignmentExpression' ? endOfChain(node.right) : node);

/** An expression whose value is not used. `whole` is the statement that it makes up, if it does. */
export function effect(expression: AnyNode, place: Place, whole?: AnyNode): void {
  const { ledger, scope } = place;
  const node = unwrapped(expression, scope);
  if (node.type === 'Literal' || isCounter(node) || (node.type === 'CallExpression' && node.callee.type === 'Super'))
    return;
  if (node.type !== 'SequenceExpression' && !isWiringEffect(node, place) && !initializesVariable(node, place))
    return work(node, place, whole);
  // A guard may start with a parenthesis, which would continue a line that has no semicolon.
  const guards = ledger.guards.length;
  wiringEffect(node, place);
  if (whole && ledger.guards.slice(guards).some((guard) => guard.node.start === whole.start))
    ledger.guard('braces', whole, 0);
}

function wiringEffect(node: AnyNode, place: Place): void {
  const branches = (test: AnyNode, first: AnyNode, second?: AnyNode): void => {
    const isFallback = node.type === 'LogicalExpression' && node.operator !== '&&';
    const head = isFallback ? place.ledger.value(test, place, NAMELESS) : condition(test, [first, second], place);
    const within = head ?? place.within;
    for (const part of second ? [first, second] : [first]) effect(part, { ...place, within });
  };
  if (node.type === 'SequenceExpression') node.expressions.forEach((part) => effect(part, place));
  else if (node.type === 'ConditionalExpression') branches(node.test, node.consequent, node.alternate);
  else if (node.type === 'LogicalExpression' && !legacyDecoration(node)) branches(node.left, node.right);
  else if (node.type === 'UnaryExpression') effect(node.argument, place);
  else if (node.type !== 'AssignmentExpression') void (wiringLoop(node, place) || value(node, place, NAMELESS));
  else if (dottedPathOf(node.left).startsWith('exports.') && place.ledger.firstLineOf(endOfChain(node)) === 'void 0')
    declareExports(node, place);
  else {
    assignment(node, place, NAMELESS);
    if (node.left.type.endsWith('Pattern')) place.ledger.mark(node, namesOf([node.left]), place);
  }
}

/** `exports.a = exports.b = void 0`, by which compilers declare exports. */
function declareExports(node: AssignmentExpression, place: Place): void {
  const names: string[] = [];
  for (let link: AnyNode = node; link.type === 'AssignmentExpression'; link = link.right)
    names.push(nameOfPath(pathOf(link.left) ?? [], place.scope));
  place.ledger.mark(node, names, place);
}

/** `pool = connect()`, for a variable that was declared earlier. In a branch, a variable that has a value keeps it. */
function initializesVariable(node: AnyNode, { scope, within }: Place): boolean {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=') return false;
  const names = namesOf([node.left]);
  const variables = names.map((name) => scope.get(name));
  if (names.length === 0 || variables.includes(undefined)) return false;
  const works = doesWork(scope, node.right);
  if (variables.some((variable) => variable?.owner !== undefined)) return !works;
  const areBare = variables.every((variable) => variable?.isBare);
  return works ? within === undefined : areBare;
}

function work(node: AnyNode, place: Place, whole?: AnyNode): void {
  const { ledger, scope } = place;
  if (enterWork(node, place, whole)) return;
  const binds: string[] = [];
  for (let link = node; link.type === 'AssignmentExpression'; link = link.right) {
    const path = pathOf(link.left);
    binds.push(...(path ? [nameOfPath(path, scope, place.self)] : namesOf([link.left])));
  }
  const facts = new Facts(scope, node);
  const isKept = !facts.works && (place.runsPlain || !!keptAs(node, scope)?.wires);
  if (isKept && node.type === 'CallExpression' && node.arguments[0]) forgetContents(scope.rootOf(node.arguments[0]));
  ledger.add(whole ? 'statement' : 'value', whole ?? node, place, {
    names: [...new Set(binds)],
    binds,
    facts,
    evaluates: [node],
    harmless: isKept || undefined,
    mayBeBlock:
      (ledger.lastFieldEnd > 0 && /^[\s;,(]*$/.test(ledger.source.slice(ledger.lastFieldEnd, node.start))) || undefined,
  });
}
