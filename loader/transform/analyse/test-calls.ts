// The two calls of our own API that need help from the transform.
import type { AnyNode, CallExpression, ImportExpression, Program } from 'acorn';
import { dynamicImportOf, userValue } from '../syntax/compiled.js';
import { declaredBy } from '../syntax/declarations.js';
import { forEachChild, isFunction, keyName, pathOf, stringValue } from '../syntax/nodes.js';
import { topLevelOf } from '../syntax/wrappers.js';

const SUPPRESS = 'suppressStaticInitializationFor';

export interface SuppressionCall {
  node: CallExpression;
  /** Absent when the arguments are not literals. */
  literals: unknown[] | undefined;
  hoisted: boolean;
}

/** An `import()` or `require()` that could be the one which `importFresh` is waiting for. */
export interface FreshCandidate {
  node: ImportExpression | CallExpression;
  specifier: AnyNode;
  startsStatement: boolean;
}

export interface TestCalls {
  suppressions: SuppressionCall[];
  freshCandidates: FreshCandidate[];
  /** The other `import()` and `require()` calls of a file that asks for suppression. */
  loads: FreshCandidate[];
}

export function findTestCalls(program: Program, source: string): TestCalls {
  const found: TestCalls = { suppressions: [], freshCandidates: [], loads: [] };
  if (![SUPPRESS, 'importFresh', 'powerseam'].some((word) => source.includes(word))) return found;
  const suppressNames = localNamesOf(SUPPRESS, program);
  const freshNames = localNamesOf('importFresh', program);
  const topLevel = new Set(
    topLevelOf(program).body.map((node) => (node.type === 'ExpressionStatement' ? userValue(node.expression) : node)),
  );
  let statement = { start: -1, end: -1 };

  // `loader` is true inside the arguments of `importFresh`, and in a function that only gives back an import.
  const visit = (node: AnyNode, loader: boolean): void => {
    if (node.type === 'ExpressionStatement')
      statement = node.expression.start === node.start ? node.expression : statement;
    const callee = node.type === 'CallExpression' ? (pathOf(node.callee) ?? []) : [];
    const specifier = specifierOf(node);
    if (specifier) {
      const startsStatement = node.start === statement.start;
      const load = { node: node as FreshCandidate['node'], specifier, startsStatement };
      if (loader) found.freshCandidates.push(load);
      else if (stringValue(specifier) && (!startsStatement || node === statement)) found.loads.push(load);
    }
    if (node.type === 'CallExpression' && suppressNames.has(callee.at(-1))) {
      found.suppressions.push({ node, literals: literalsOf(node.arguments), hoisted: topLevel.has(node) });
    }
    if (dynamicImportOf(node)) return;
    const inner = loader || freshNames.has(callee.at(-1)) || onlyLoads(node, source);
    forEachChild(node, (child) => visit(child, inner));
  };
  visit(program, false);
  return found.suppressions.length > 0 ? found : { ...found, loads: [] };
}

function localNamesOf(exported: string, program: Program): Set<string | undefined> {
  const names = new Set<string | undefined>([exported]);
  for (const node of program.body) {
    if (node.type === 'FunctionDeclaration' && declaredBy(node).includes(exported)) names.delete(exported);
    if (node.type !== 'ImportDeclaration') continue;
    for (const specifier of node.specifiers) {
      const imported = specifier.type === 'ImportSpecifier' && keyName(specifier.imported, false);
      if (imported === exported) names.add(specifier.local.name);
    }
  }
  return names;
}

function specifierOf(node: AnyNode): AnyNode | undefined {
  const imported = dynamicImportOf(node);
  if (imported) return imported.options ? undefined : imported.source;
  const isRequire = node.type === 'CallExpression' && pathOf(node.callee)?.join() === 'require';
  return isRequire && node.arguments[0]?.type !== 'SpreadElement' ? node.arguments[0] : undefined;
}

/** `() => import('x')` and its like, also as compilers lower it, with no other statement. */
function onlyLoads(node: AnyNode, source: string): boolean {
  if (!isFunction(node) || node.params.length > 0) return false;
  const last = node.body.type === 'BlockStatement' ? node.body.body.at(-1) : node.body;
  let value = last?.type === 'ReturnStatement' ? last.argument : last;
  if (value?.type === 'AwaitExpression') value = value.argument;
  return !!value && (!!specifierOf(value) || source.startsWith('Promise.resolve(', value.start));
}

const NOT_LITERAL = Symbol('not a literal');

function literalsOf(nodes: (AnyNode | null)[]): unknown[] | undefined {
  const values = nodes.map(literalOf);
  return values.includes(NOT_LITERAL) ? undefined : values;
}

function literalOf(node: AnyNode | null): unknown {
  if (node?.type === 'ArrayExpression') return literalsOf(node.elements) ?? NOT_LITERAL;
  if (node?.type === 'ObjectExpression') {
    const entries = node.properties.map((part) =>
      part.type === 'Property' ? [keyName(part.key, part.computed), literalOf(part.value)] : [undefined],
    );
    const isLiteral = entries.every(([key, value]) => key !== undefined && value !== NOT_LITERAL);
    return isLiteral ? Object.fromEntries(entries) : NOT_LITERAL;
  }
  if (node?.type === 'Literal' && !node.regex && !node.bigint) return node.value;
  return stringValue(node ?? undefined) ?? NOT_LITERAL;
}
