// What a call does with the functions that it is given: runs one as a wrapper, wraps one, or only calls it back.
import type { AnyNode, CallExpression, NewExpression } from 'acorn';
import { isExportCall, isHelperCall, loweredField, userValue } from '../../syntax/compiled.js';
import { dottedPathOf, isFunction, keyName, type FunctionNode } from '../../syntax/nodes.js';
import { invocationOf } from '../../syntax/wrappers.js';
import { displayName } from './assignments.js';
import { visitFunction } from './functions.js';
import { noteCopy, noteLoad } from './imports.js';
import { partOf, passedOn, type Place, type Role } from './place.js';
import type { Visitor, Walk } from './walk.js';

const anyOf = (text: string): RegExp => new RegExp(`^(${text.trim().split(/\s+/).join('|')})$`);

/** These use a callback up. What they give is no wrapper of it, and they do not keep it. */
const USES_UP = anyOf(String.raw`
  map flatMap filter forEach each reduce reduceRight find(Last)?(Index)? some every sort toSorted sortBy groupBy mapValues
  from replace(All)? then catch finally set(Timeout|Interval|Immediate) use(Memo|State|Effect|Selector) bind promisify`);
const RETURNS_ITS_ARGUMENT = /^Object\.(assign|freeze|seal|defineProperty|defineProperties)$/;
/** A test runner's calls, and our own, whose callbacks are tests and whose arguments are not kept. */
const OF_TESTS = anyOf(String.raw`
  (\w+\.)?([fx]?(describe|it|test)|suite|context|specify|(before|after|around)(Each|All)?|expect|assert)(\.\w+)*
  (\w+\.)?(vi|vitest|jest)\.\w+ (\w+\.)?(when|verify|spy|mock|suppress|isolate)\w* console\.\w+`);

function lastNameOf(callee: AnyNode): string {
  if (callee.type === 'Identifier') return callee.name;
  if (callee.type === 'SequenceExpression') return lastNameOf(callee.expressions.at(-1) as AnyNode);
  return (callee.type === 'MemberExpression' && keyName(callee.property, callee.computed)) || '';
}

/** The getters by which a compiler exports a variable. A gate in one would make it look like the user's. */
function definesExportGetter(node: CallExpression, source: string): boolean {
  if (isExportCall(node)) return true;
  const [first] = node.arguments;
  const isOnExports = !!first && /^(module\.)?exports$/.test(dottedPathOf(first));
  if (!isOnExports || dottedPathOf(node.callee) !== 'Object.defineProperty') return false;
  return /\bget\b[^{]*\{\s*return [\w$.[\]]+;?\s*\}/.test(source.slice(node.start, node.end));
}

/** Gives the functions that it has dealt with. */
function visitWrappers(node: CallExpression, place: Place, walk: Walk): FunctionNode[] {
  const invocation = invocationOf(node, walk.source);
  if (!invocation) return [];
  const { callee, factories } = invocation;
  // A factory may be called twice, and so may a function that knows its own name.
  visitFunction(callee, place, walk, undefined, { runsOnce: place.scope.runsOnce && !callee.id });
  for (const factory of factories) visitFunction(factory, place, walk, undefined, { runsOnce: false });
  return [callee, ...factories];
}

function roleOfArguments(node: CallExpression | NewExpression, place: Place, role: Role | undefined): Role | undefined {
  if (place.level === 'inner' && role?.key === undefined) return undefined;
  const [first] = node.arguments as [AnyNode];
  const name = role?.name || displayName(first);
  const path = dottedPathOf(node.callee.type === 'CallExpression' ? node.callee.callee : node.callee);
  if (RETURNS_ITS_ARGUMENT.test(path)) return { ...passedOn(role), name };
  const isKept = !USES_UP.test(lastNameOf(node.callee)) && !OF_TESTS.test(path) && !isHelperCall(node);
  if (!isKept) return { name, isCallback: true };

  const handed = place.level === 'inner' ? undefined : true;
  const setsUp = place.level !== 'top' ? undefined : path === 'define' ? 'top' : 'setUp';
  const isNamed = !!role && !role.isCallback && (role.key !== undefined || !!role.setsUp);
  return isNamed && node.type === 'CallExpression'
    ? { name, key: role.key, wrapped: true, handed, setsUp }
    : { name, isCallback: true, handed, setsUp };
}

export const visitCall: Visitor<'CallExpression'> = (node, place, walk, role) => {
  const isTop = place.level === 'top';
  if (isTop && definesExportGetter(node, walk.source)) return;
  noteLoad(node, place, walk);
  noteCopy(node, lastNameOf(node.callee), walk);

  const wrappers = isTop ? visitWrappers(node, place, walk) : [];
  const visit = (part: AnyNode, partRole?: Role): void => {
    if (wrappers.length === 0 || !wrappers.includes(userValue(part) as FunctionNode)) walk.visit(part, place, partRole);
  };
  const { callee } = node;
  const calledAtOnce = callee.type === 'MemberExpression' && wrappers.length > 0 ? callee.object : callee;
  visit(calledAtOnce, isTop && !isFunction(userValue(callee)) ? partOf(role) : undefined);
  if (node.arguments.length === 0) return;

  if (isHelperCall(node)) {
    const [value, field] = [userValue(node), loweredField(node)];
    const fieldRole = field && { name: [...field.owner, field.name].join('.'), key: field.name, member: true as const };
    const isWithin = (part: AnyNode, inner?: AnyNode): boolean =>
      !!inner && part.start <= inner.start && inner.end <= part.end;
    if (field?.value || value !== node) {
      for (const part of node.arguments)
        visit(part, isWithin(part, field?.value) ? fieldRole : isWithin(part, value) ? passedOn(role) : undefined);
      return;
    }
  }
  const given = roleOfArguments(node, place, role);
  for (const argument of node.arguments) visit(argument, given);
};

export const visitNew: Visitor<'NewExpression'> = (node, place, walk, role) => {
  // `new` has a route of its own.
  if (node.callee.type !== 'Identifier')
    walk.visit(node.callee, place, isFunction(node.callee) ? undefined : partOf(role));
  const given = node.arguments.length > 0 ? roleOfArguments(node, place, role) : undefined;
  for (const argument of node.arguments) walk.visit(argument, place, given);
};
