// What a module imports, calls and constructs, with each name traced to where it comes from.
import type { AnyNode, ImportDeclaration, VariableDeclarator } from 'acorn';
import { requiredPath, userValue } from '../../../transform/syntax/compiled.js';
import { declaredIn, shadows } from '../../../transform/syntax/declarations.js';
import { forEachChild, isFunction, keyName, pathOf, stringValue } from '../../../transform/syntax/nodes.js';
import type { Source } from './source.js';

/** A name that the module has from another. */
export interface Imported {
  specifier: string;
  /** How the module gets it. An `import` binds the namespace, or the export that `members` starts with. */
  by: 'import' | 'require';
  members: string[];
  local?: string;
}

/** A call, or a `new`. */
export interface Use {
  node: AnyNode;
  /** `declared` is a variable, with the function, block or program that it belongs to. */
  root: { imported: Imported } | { declared: string; scope: AnyNode } | { global: string };
  /** The keys that are read from the root. */
  path: string[];
}

export interface Load {
  node: AnyNode;
  specifier: string;
  /** The functions around it. */
  within: AnyNode[];
  /** In a `try`, or on a branch, so that the module may load without it. */
  isOptional: boolean;
}

export interface References {
  loads: Load[];
  calls: Use[];
  constructions: Use[];
}

const BRANCHES = /^(Try|If|Switch)Statement$|^(Conditional|Logical)Expression$/;

function importsOf({ specifiers, source }: ImportDeclaration): Imported[] {
  return specifiers.map((each) => {
    const name = each.type === 'ImportSpecifier' ? (keyName(each.imported, false) as string) : 'default';
    const members = each.type === 'ImportNamespaceSpecifier' ? [] : [name];
    return { specifier: String(source.value), by: 'import', members, local: each.local.name };
  });
}

function loaded(expression: AnyNode): Imported | undefined {
  const [specifier, ...members] = requiredPath(expression) ?? [];
  if (!specifier || members.includes('')) return undefined;
  let node = userValue(expression);
  while (node.type === 'MemberExpression') node = userValue(node.object);
  return { specifier, by: node.type === 'AwaitExpression' ? 'import' : 'require', members };
}

/** The variables of a pattern, each with the keys that lead to it. */
function boundBy(pattern: AnyNode, keys: string[] = []): [string, string[]][] {
  if (pattern.type === 'Identifier') return [[pattern.name, keys]];
  if (pattern.type !== 'ObjectPattern') return [];
  return pattern.properties.flatMap((part) => {
    const key = part.type === 'Property' ? keyName(part.key, part.computed) : undefined;
    return part.type === 'Property' && key !== undefined ? boundBy(part.value, [...keys, key]) : [];
  });
}

export function referencesOf({ parsed: { program } }: Source): References {
  const topLevel = declaredIn(program.body);
  const importsByScope = new Map<AnyNode, Map<string, Imported>>();
  const scopeOf = (name: string, around: AnyNode[]): AnyNode =>
    around.findLast((each) => shadows(each, name)) ?? program;
  const note = (imported: Imported, around: AnyNode[]): void => {
    const scope = scopeOf(imported.local as string, around);
    importsByScope.set(scope, (importsByScope.get(scope) ?? new Map()).set(imported.local, imported));
  };

  function use(node: AnyNode, callee: AnyNode, around: AnyNode[]): Use | undefined {
    const inline = loaded(callee);
    if (inline) return { node, root: { imported: { ...inline, members: [] } }, path: inline.members };
    const [name, ...path] = pathOf(callee) ?? [];
    if (name === undefined || name === 'this') return undefined;
    const scope = scopeOf(name, around);
    const imported = importsByScope.get(scope)?.get(name);
    if (imported) return { node, root: { imported }, path };
    return { node, root: scope !== program || topLevel.has(name) ? { declared: name, scope } : { global: name }, path };
  }

  /** `const { readFile } = require('fs')`, or `const { readFile } = fs.promises`. */
  function noteDeclarator({ id, init }: VariableDeclarator, around: AnyNode[]): void {
    const alias = init ? use(init, init, around) : undefined;
    if (!alias || !('imported' in alias.root)) return;
    const { imported } = alias.root;
    for (const [local, keys] of boundBy(id)) {
      note({ ...imported, local, members: [...imported.members, ...alias.path, ...keys] }, around);
    }
  }

  const loads: Load[] = [];
  const uses: { node: AnyNode & { callee: AnyNode }; around: AnyNode[] }[] = [];
  const around: AnyNode[] = [];
  function visit(node: AnyNode): void {
    const load = (specifier?: string): void => {
      const isOptional = around.some(({ type }) => BRANCHES.test(type));
      if (specifier) loads.push({ node, specifier, within: around.filter(isFunction), isOptional });
    };
    if (/^(Import|Export\w+)Declaration$/.test(node.type))
      load(stringValue((node as ImportDeclaration).source ?? undefined));
    else if (node.type === 'VariableDeclarator') noteDeclarator(node, around);
    else if (node.type === 'AwaitExpression') load(requiredPath(node)?.[0]);
    else if (node.type === 'CallExpression' && pathOf(node.callee)?.join() === 'require')
      load(stringValue(node.arguments[0]));
    else if (node.type === 'CallExpression' || node.type === 'NewExpression') uses.push({ node, around: [...around] });
    around.push(node);
    forEachChild(node, visit);
    around.pop();
  }
  for (const node of program.body)
    if (node.type === 'ImportDeclaration') for (const each of importsOf(node)) note(each, []);
  visit(program);

  const traced = (type: string): Use[] =>
    uses.flatMap(({ node, around }) => (node.type === type && use(node, node.callee, around)) || []);
  return { loads, calls: traced('CallExpression'), constructions: traced('NewExpression') };
}
