// Which variable stands behind each export.
import type { AnyNode, Program } from 'acorn';
import type { Manifest } from '../../../src/protocol.js';
import { isExportCall, loweredField, requiredPath, userValue } from '../syntax/compiled.js';
import { declaredBy } from '../syntax/declarations.js';
import { dottedPathOf, isFunction, keyName, stringValue } from '../syntax/nodes.js';
import { topLevelOf } from '../syntax/wrappers.js';

export function exportsOf(
  program: Program,
  defaultBinding: string | undefined,
): Pick<Manifest, 'exports' | 'exportsAll'> {
  const exports: [string, string | null][] = [];
  let exportsAll: true | undefined;
  for (const node of program.body) {
    if (node.type === 'ExportAllDeclaration') {
      if (node.exported) exports.push([keyName(node.exported, false) ?? '', null]);
      else exportsAll = true;
    } else if (node.type === 'ExportDefaultDeclaration') {
      exports.push(['default', defaultBinding ?? declaredBy(node)[0] ?? null]);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of declaredBy(node)) exports.push([name, name]);
      for (const { exported, local } of node.specifiers) {
        exports.push([keyName(exported, false) ?? '', node.source ? null : (keyName(local, false) ?? null)]);
      }
    }
  }
  return { exports, exportsAll };
}

/** The variable that a getter returns. */
function forwarded(getter: AnyNode): string | undefined {
  const node = userValue(getter);
  if (!isFunction(node)) return undefined;
  const last = node.body.type === 'BlockStatement' ? node.body.body.at(-1) : node.body;
  const value = last?.type === 'ReturnStatement' ? last.argument : last;
  return value?.type === 'Identifier' ? value.name : undefined;
}

const gettersIn = (node: AnyNode | undefined): [string | undefined, string | undefined][] =>
  node?.type === 'ObjectExpression'
    ? node.properties.flatMap((part) =>
        part.type === 'Property' ? [[keyName(part.key, part.computed), forwarded(part.value)]] : [],
      )
    : [];

function exportsIn(node: AnyNode): [string | undefined, string | undefined][] {
  if (isExportCall(node)) return gettersIn(node.arguments[1]);
  if (node.type === 'CallExpression' && dottedPathOf(node.callee) === 'Object.defineProperty') {
    const [owner, key, descriptor] = node.arguments;
    const local = gettersIn(descriptor).find(([name]) => name === 'get')?.[1];
    return owner && dottedPathOf(owner) === 'exports' ? [[stringValue(key), local]] : [];
  }
  const field = loweredField(node);
  return field?.owner.at(-1) === 'exports' && field.value?.type === 'Identifier'
    ? [[field.name, field.value.name]]
    : [];
}

/** As compilers write exports in CommonJS. A module may have others that cannot be read from its text. */
export function compiledExportsOf(program: Program): Pick<Manifest, 'exports' | 'exportsAll'> {
  const forwardsAll = (node: AnyNode): boolean =>
    node.type === 'ExpressionStatement' &&
    node.expression.type === 'AssignmentExpression' &&
    dottedPathOf(node.expression.left) === 'module.exports' &&
    !!requiredPath(node.expression.right);
  const found = topLevelOf(program).body.flatMap((node) =>
    node.type === 'ExpressionStatement' ? exportsIn(userValue(node.expression)) : [],
  );
  return {
    exportsAll: topLevelOf(program).body.some(forwardsAll) || undefined,
    exports: found.flatMap(([name, local]): [string, string][] =>
      name && local && name !== local ? [[name, local]] : [],
    ),
  };
}
