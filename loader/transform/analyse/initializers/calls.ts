// The calls that are entered rather than skipped: wrappers, decorators and what the table lists as wiring.
import type { AnyNode, CallExpression } from 'acorn';
import { loweredField } from '../../syntax/compiled.js';
import { namesOf } from '../../syntax/declarations.js';
import { dottedPathOf, isFunction, keyName, pathOf, stringValue, type FunctionNode } from '../../syntax/nodes.js';
import { invocationOf } from '../../syntax/wrappers.js';
import { helperCalledBy, unwrapped } from './compilers.js';
import { callbackScope, doesWork, Facts } from './facts.js';
import { isExportsPath, isOwn, keptAs, type Kept } from './kept.js';
import type { Place, Target } from './ledger.js';
import { nameOfPath } from './naming.js';
import type { Scope } from './scope.js';
import { isNamespaceArgument, wiringCallback } from './wiring.js';

const PART: Target = { names: [], split: 'deep' };
const PARENT: Target = { names: [], standIn: 'class', care: 'class' };

function enter(node: FunctionNode, scope: Scope, outer: Place, returns?: Target): void {
  const place = { ...outer, scope, returns, self: node.type === 'ArrowFunctionExpression' ? outer.self : undefined };
  for (const parameter of node.params) outer.walk.pattern(parameter, place);
  if (node.body.type === 'BlockStatement') for (const inner of node.body.body) outer.walk.statement(inner, place);
  else if (returns?.names.length) outer.walk.value(node.body, place, returns);
  else outer.walk.effect(node.body, place);
}

export function wiringCall(node: AnyNode, place: Place, target: Target): void {
  const { ledger, scope, walk } = place;
  if (node.type === 'NewExpression') return walk.value(node.callee, place, PART);
  if (node.type !== 'CallExpression') return void ledger.value(node, place, target);
  if (wrapper(node, place, target)) return;
  const row = keptAs(node, scope);
  const [helper = '', given] = [helperCalledBy(node, scope), node.arguments];
  if (row?.wires === 'runner') return;
  if (row?.wires === 'import') return void ledger.value(node, place, { names: [] });
  if (row?.wires === 'target' || row?.wires === 'parent') return shaping(node, row, place, target);
  const field = helper ? loweredField(node) : undefined;
  const fieldName = field && nameOfPath([...field.owner, field.name], scope, place.self);
  if (field) ledger.lastFieldEnd = node.end;
  // These hand on the value of a decorated field.
  const handsOn = helper === 'runinitializers' || ledger.variables.decorators.has(dottedPathOf(node.callee));
  given.forEach((argument, index) => {
    const isDecorators =
      row?.wires === 'decorators' && (helper.endsWith('param') ? index === 1 : argument.type === 'ArrayExpression');
    if (isDecorators) decorator(argument, place);
    else if (fieldName && index === 2) walk.value(argument, place, { names: [fieldName], binds: [fieldName] });
    else walk.value(argument, place, handsOn && argument === given.at(-1) ? target : PART);
  });
}

/** Such as `Object.assign(exports, …)` and `inherits(Child, Parent)`, which are left out if their subject is lacking. */
function shaping(node: CallExpression, row: Kept, place: Place, target: Target): void {
  const { ledger, scope, walk } = place;
  const [subject, ...given] = node.arguments as [AnyNode, ...AnyNode[]];
  const path = pathOf(subject);
  const facts = new Facts(scope, path && subject);
  if (path) facts.need(subject);
  facts.keep(node, row);
  if (!facts.isInert)
    ledger.add('value', node, place, { names: [dottedPathOf(node.callee)], evaluates: path ? [subject] : [], facts });
  if (!path) walk.value(subject, place, { ...target, binds: undefined, standIn: 'exports', split: 'top' });
  const owner = path ? nameOfPath(path, scope).replace('.prototype', '') : (target.names[0] ?? '');
  const key = /Property$/.test(dottedPathOf(node.callee)) ? stringValue(given[0]) : undefined;
  const name =
    path && key ? nameOfPath([...path, key], scope).replace('.prototype', '') : [owner, key].filter(Boolean).join('.');
  const descriptor = given[1]?.type === 'ObjectExpression' ? given[1].properties : [];
  if (key && descriptor.some((part) => 'key' in part && keyName(part.key, false) === 'set')) ledger.setters.add(name);
  const isCopy = !/Propert(y|ies)$/.test(dottedPathOf(node.callee));
  const part: Target = {
    names: isCopy && isExportsPath(path) && !owner ? ['default'] : [name].filter(Boolean),
    binds: key ? [name] : undefined,
    split: isCopy ? 'top' : 'deep',
  };
  const parent: Target = path?.at(-1) === 'prototype' ? { names: [], standIn: 'prototype' } : PARENT;
  for (const argument of given) {
    if (argument.type !== 'Literal' && key !== '__esModule')
      walk.value(argument, place, row.wires === 'parent' ? parent : part);
  }
}

/** A decorator still runs, and what it is given has a stand-in. One that is lacking does nothing. */
export function decorator(node: AnyNode, place: Place): void {
  const { ledger, scope, walk } = place;
  if (node.type === 'ArrayExpression') return node.elements.forEach((part) => part && decorator(part, place));
  if (node.type === 'Literal' || isFunction(node) || ledger.variables.decorators.has(dottedPathOf(node))) return;
  if (helperCalledBy(node, scope) || /^(Sequence|Spread)/.test(node.type)) return walk.value(node, place, PART);
  if (node.type !== 'CallExpression' || !pathOf(node.callee))
    return void ledger.value(node, place, { names: [], care: 'decorator' });
  const { callee } = node;
  const facts = new Facts(scope, callee);
  facts.need(callee, undefined, '()');
  facts.fragile.push(callee.type === 'MemberExpression' ? [callee.object, 'receiver'] : [callee, 'callee']);
  ledger.guard('decorator', node, ledger.initializers.length);
  const names = [`@${nameOfPath(pathOf(callee) ?? [], scope)}`];
  const within = ledger.add('value', node, place, { names, evaluates: [callee], facts, decorates: true });
  for (const argument of node.arguments) walk.value(argument, { ...place, within }, { ...PART, standIn: 'anything' });
}

function wrapper(node: CallExpression, place: Place, target: Target): boolean {
  const { ledger, scope, walk } = place;
  const { callee, factories = [] } = invocationOf(node, ledger.source) ?? {};
  if (!callee) return false;
  const inner = scope.inside(callee);
  // Those of `call` start with its receiver, and those of `apply` are in a list.
  const offset =
    node.callee.type !== 'MemberExpression' ? 0 : dottedPathOf(node.callee.property) === 'call' ? 1 : Infinity;
  const body = ledger.source.slice(callee.body.start, Math.min(callee.body.end, callee.body.start + 400));
  node.arguments.forEach((given, index) => {
    const argument = unwrapped(given, scope);
    const name = dottedPathOf(callee.params[index - offset] ?? node);
    const variable = inner.hasOwn(name) ? (inner.get(name) ?? {}) : {};
    const isNamespace = isNamespaceArgument(argument) && !doesWork(scope, argument);
    if (factories.includes(argument as FunctionNode)) return void (variable.kind = 'factory');
    variable.origin = scope.originOf(argument);
    if (isExportsPath(pathOf(argument)) || argument.type === 'ThisExpression') variable.owner = '';
    else if (isNamespace || isOwn(argument, scope)) variable.owner = originalName(name, scope);
    // A class that is compiled for ES5 takes its parent as the one parameter.
    const isParent =
      name !== '' && new RegExp(`(extends|inherits)\\w*\\)?\\([\\w$]+, ?${name.replaceAll('$', '\\$')}\\)`).test(body);
    if (!isNamespace) walk.value(argument, place, isParent ? PARENT : { names: [] });
  });
  const returns: Target = { ...target, split: target.split ?? 'top' };
  enter(callee, inner, place, factories.length > 0 ? undefined : returns);
  for (const factory of factories) {
    const own = scope.inside(factory);
    for (const name of namesOf(factory.params))
      if (name !== 'require') own.add(name, { owner: name === 'exports' ? '' : name });
    enter(factory, own, place, { names: ['default'], standIn: 'exports', split: 'top' });
  }
  return true;
}

/** The parameter of a namespace is renamed: `Db2` by esbuild, and `_Db` by Babel. */
function originalName(parameter: string, scope: Scope): string {
  const original = parameter.replace(/^_|\d+$/g, '');
  return scope.get(original) ? original : parameter;
}

/** Enters `names.forEach((name) => { exports[name] = … })`, as long as that turns out to be an array's `forEach`. */
export function wiringLoop(node: AnyNode, place: Place): boolean {
  const callback = wiringCallback(node, place);
  if (!callback || node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
  const { ledger, scope } = place;
  const list = node.callee.object;
  // Tools find Babel's `export *` by its text.
  const isExportAll = /key === ["']__esModule["']/.test(ledger.source.slice(callback.start, callback.start + 90));
  if (isExportAll && keptAs(list, scope) && !doesWork(scope.inside(callback), list, callback.body)) return true;
  const within = ledger.value(list, place, { names: [], standIn: 'list', care: 'each' }) ?? place.within;
  enter(callback, callbackScope(callback, node, scope), { ...place, within, runsPlain: true });
  return true;
}

/** An IIFE that only does work is skipped whole, but each of its statements can be named too. */
export function enterWork(expression: AnyNode, place: Place, whole: AnyNode | undefined): boolean {
  const { ledger, scope } = place;
  const node =
    expression.type === 'UnaryExpression' || expression.type === 'AwaitExpression' ? expression.argument : expression;
  const callee = invocationOf(node, ledger.source)?.callee;
  if (!callee || node.type !== 'CallExpression' || ledger.parsed.untouchable.includes(callee)) return false;
  const names = [ledger.lastClass ? `${ledger.lastClass}.static` : ledger.firstLineOf(expression)];
  const entry = { names, evaluates: node.arguments, harmless: undefined, holds: true } as const;
  const within = ledger.add(whole ? 'statement' : 'value', whole ?? expression, place, entry);
  enter(callee, scope.inside(callee), { ...place, within });
  return true;
}
