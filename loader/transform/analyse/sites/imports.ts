// A dependency has no gates, so a stub must reach it where prepared code reads it, loads it or makes a copy of it.
import type { AnyNode, CallExpression, Identifier, ImportExpression } from 'acorn';
import { dottedPathOf, pathOf, stringValue } from '../../syntax/nodes.js';
import { isDependency } from '../bindings.js';
import type { Place, Role } from './place.js';
import type { ImportRead, Walk } from './walk.js';

/** A variable that hides the import is routed as well. That does no harm, since the route goes by value. */
export function noteImportRead(node: Identifier, walk: Walk, role: Role | undefined, form?: ImportRead['form']): void {
  const { survey, statementStart } = walk;
  if (role?.handed) survey.handed.add(node.name);
  if (!survey.scopes[0]?.routed.has(node.name)) return;
  survey.importReads.push({ node, form: form ?? (node.start === statementStart ? 'startsStatement' : 'plain') });
}

export function noteHandedMember(node: AnyNode, { survey }: Walk): void {
  const path = dottedPathOf(node);
  if (path && !path.startsWith('this')) survey.handed.add(path);
}

/** Jest finds what a CommonJS module passes on by the text around its `require`, which must then stay as it is. */
const PASSES_EXPORTS_ON =
  /\bexports\s*=\s*require\(|__export(Star)?\(require\(|\.\.\.require\(|Object\.keys\(_\w+\)\.forEach/;

export function noteLoad(node: CallExpression | ImportExpression, { level }: Place, walk: Walk): void {
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';
  const specifier = stringValue(
    node.type === 'ImportExpression' ? node.source : isRequire ? node.arguments[0] : undefined,
  );
  if (!specifier || !isDependency(specifier)) return;
  if (isRequire && level === 'top' && (walk.passesExportsOn ??= PASSES_EXPORTS_ON.test(walk.source))) return;
  walk.survey.loads.push({ node, startsStatement: node.start === walk.statementStart });
}

const PROMISIFIES = /^(promisify|denodeify)$/;
/** Binding one of the language's own methods is an idiom of hot code, and no test stubs those. */
const OF_THE_LANGUAGE = /^(Function|Object|Array|String|RegExp|Reflect|Promise)$/;

/** Whether what is bound could be a dependency's or the platform's. A module's own functions and methods have gates. */
function mayLackGate([root = '', ...members]: string[], { survey }: Walk): boolean {
  if (root === 'this') return members.length > 1;
  if (OF_THE_LANGUAGE.test(root) || members.includes('prototype') || /^(call|apply)$/.test(members.at(-1) ?? ''))
    return false;
  return members.length > 0 || root in globalThis || survey.scopes.some(({ origins }) => origins.has(root));
}

export function noteCopy({ callee, arguments: [first] }: CallExpression, method: string, walk: Walk): void {
  const isBind = method === 'bind' && callee.type === 'MemberExpression' && !callee.optional;
  const node = isBind ? callee.object : PROMISIFIES.test(method) ? first : undefined;
  if (!node || node.type === 'ChainExpression' || /\?\./.test(walk.source.slice(node.start, node.end))) return;
  const path = pathOf(node) ?? (node.type === 'MemberExpression' ? ['', ''] : undefined);
  if (path && (!isBind || mayLackGate(path, walk)))
    walk.survey.copied.push({ node, startsStatement: node.start === walk.statementStart });
}
