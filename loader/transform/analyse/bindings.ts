// The variables of the top level and of each wrapper.
import type { AnyNode, Identifier, VariableDeclaration } from 'acorn';
import { requiredPath } from '../syntax/compiled.js';
import { declaredBy, declaredIn, namesOf, shadows, targetsOf, withoutExport } from '../syntax/declarations.js';
import { ancestorsOf, firstEndingAfter, keyName } from '../syntax/nodes.js';
import type { Parsed } from '../syntax/parse.js';

export interface BindingScope {
  /** The program, or a wrapper's body. */
  body: AnyNode & { body: AnyNode[] };
  names: Set<string>;
  fixed: Set<string>;
  /** For a name that holds an import: the specifier, then the members read from it. */
  origins: Map<string, string[]>;
  /** The imports of dependencies, whose reads are routed. */
  routed: Set<string>;
  /** It is the body of a function that sets the module up, and may run any number of times. */
  setsUp?: true;
  /** The `const` declarations that can become `let`. */
  constants: VariableDeclaration[];
  /** The module's own assignments to those constants, which must still throw. */
  illegalWrites: { target: Identifier; parent: AnyNode | undefined; grandparent: AnyNode | undefined }[];
}

/** Test tools read the source around their calls, or find their own imports by name, and no test stubs them. */
const TOOLING =
  /^(powerseam|vitest|@vitest|@jest|(node:)?(test|assert)|ava|tape|qunit|mocha|chai|tslib|@swc|@babel\/runtime)([/_]|\.js|$)|[/_]jsx(-dev)?-runtime\b/;

export function isDependency(specifier: string): boolean {
  // Vite has resolved a package's name to its path by now.
  const name = specifier.replace(/^(?!\.).*\/node_modules\/(\.vite\/.*?deps\/)?/, '');
  return !/^([./\0]|(data|file|virtual):|[a-zA-Z]:[\\/])/.test(name) && !TOOLING.test(name);
}

export function bindingsOf(body: BindingScope['body'], parameters: AnyNode[], parsed: Parsed): BindingScope {
  const names = new Set([...namesOf(parameters), ...declaredIn(body.body)]);
  const scope: BindingScope = {
    body,
    names,
    fixed: new Set(),
    origins: new Map(),
    routed: new Set(),
    constants: [],
    illegalWrites: [],
  };
  for (const statement of body.body) {
    const node = withoutExport(statement);
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const member = specifier.type === 'ImportSpecifier' ? [keyName(specifier.imported, false) ?? ''] : [];
        scope.origins.set(specifier.local.name, [String(node.source.value), ...member]);
        names.add(specifier.local.name);
        scope.fixed.add(specifier.local.name);
        // Compilers import their helpers as `import { h as _h }`.
        const isCompilers = specifier.local.name === `_${member[0]}`;
        if (!isCompilers && isDependency(String(node.source.value))) scope.routed.add(specifier.local.name);
      }
    } else if (node.type === 'VariableDeclaration') {
      noteRequires(node, scope);
      if (node.kind === 'var' || node.kind === 'let') continue;
      // Code inside `eval` or `with` could assign to a constant without our seeing it.
      const canUnlock = node.kind === 'const' && !parsed.hasDirectEval && !parsed.hasWith;
      if (canUnlock) scope.constants.push(node);
      else declaredBy(node).forEach((name) => scope.fixed.add(name));
    }
  }
  // Inside an accessor these would mean something else, or could not be assigned.
  names.delete('arguments');
  names.delete('eval');
  findIllegalWrites(scope, parsed);
  return scope;
}

function noteRequires(declaration: VariableDeclaration, { origins }: BindingScope): void {
  for (const { id, init } of declaration.declarations) {
    const path = init && requiredPath(init);
    if (!path) continue;
    if (id.type === 'Identifier') origins.set(id.name, path);
    if (id.type !== 'ObjectPattern') continue;
    for (const part of id.properties) {
      const key = part.type === 'Property' ? keyName(part.key, part.computed) : undefined;
      for (const { name } of targetsOf(part.type === 'Property' ? part.value : part))
        origins.set(name, [...path, key ?? '']);
    }
  }
}

function findIllegalWrites(scope: BindingScope, { assigned }: Parsed): void {
  if (scope.constants.length === 0) return;
  const constants = new Set(scope.constants.flatMap(declaredBy));
  const { start, end } = scope.body;
  for (const left of assigned.slice(firstEndingAfter(assigned, start), firstEndingAfter(assigned, end))) {
    for (const target of targetsOf(left)) {
      if (!constants.has(target.name)) continue;
      const ancestors = ancestorsOf(target, scope.body).slice(1);
      if (ancestors.some((ancestor) => shadows(ancestor, target.name))) continue;
      scope.illegalWrites.push({ target, parent: ancestors.at(-1), grandparent: ancestors.at(-2) });
    }
  }
}
