// The calls of `mockModule` at a file's top level. Many projects have a helper of that name, so only ours counts.
import type { AnyNode, CallExpression, Program } from 'acorn';
import { requiredPath, userValue } from '../syntax/compiled.js';
import { keyName, pathOf } from '../syntax/nodes.js';
import { topLevelOf } from '../syntax/wrappers.js';

const VERB = 'mockModule';

/** For each top-level name that an import or a `require` binds, the specifier and the members read from it. */
function importedNames(statements: AnyNode[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const node of statements) {
    if (node.type === 'ImportDeclaration') {
      for (const part of node.specifiers) {
        const member = part.type === 'ImportSpecifier' ? [keyName(part.imported, false) ?? ''] : [];
        names.set(part.local.name, [String(node.source.value), ...member]);
      }
    }
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      const path = init && originOf(init, names);
      if (path && id.type === 'Identifier') names.set(id.name, path);
      for (const part of path && id.type === 'ObjectPattern' ? id.properties : []) {
        if (part.type === 'Property' && part.value.type === 'Identifier')
          names.set(part.value.name, [...(path as string[]), keyName(part.key, part.computed) ?? '']);
      }
    }
  }
  return names;
}

function originOf(expression: AnyNode, names: Map<string, string[]>): string[] | undefined {
  const [root = '', ...members] = pathOf(userValue(expression)) ?? [];
  const known = names.get(root);
  return known ? [...known, ...members] : requiredPath(expression);
}

export function findModuleMocks(program: Program, source: string, own = 'powerseam'): CallExpression[] {
  if (!source.includes(VERB)) return [];
  const { body } = topLevelOf(program);
  const names = importedNames(body);
  const isOurs = (callee: AnyNode): boolean => {
    const [specifier, ...members] = originOf(callee, names) ?? [];
    return (specifier === own || specifier === 'powerseam') && members.join('.').replace('default.', '') === VERB;
  };
  return body.flatMap((statement) => {
    const value = statement.type === 'ExpressionStatement' ? userValue(statement.expression) : statement;
    const call = value.type === 'AwaitExpression' ? value.argument : value;
    return call.type === 'CallExpression' && isOurs(call.callee) ? [call] : [];
  });
}
