// What is known of the variables that load-time code can see.
import type { AnyNode } from 'acorn';
import { requiredPath } from '../../syntax/compiled.js';
import { declaredIn, namesOf, withoutExport } from '../../syntax/declarations.js';
import { isFunction, keyName, pathOf, type FunctionNode } from '../../syntax/nodes.js';

/**
 * `data` is a primitive, or holds nothing but data. A `builtin`, such as an array, may hold anything. `own` is any other
 * object that the module has made. A `factory` is a function whose body is load-time code.
 */
export type Kind = 'data' | 'builtin' | 'own' | 'function' | 'factory';

export interface Variable {
  kind?: Kind;
  /** For an import: the specifier, then the members read from it. */
  origin?: string[];
  /** Present if its properties are static fields or exports: what the user calls it, which is nothing for `exports`. */
  owner?: string;
  /** Its declaration, or its initializer. A parameter has none. */
  definition?: AnyNode;
  /** Declared with no value, so that an assignment is its initializer. */
  isBare?: boolean;
}

export class Scope {
  private readonly variables = new Map<string, Variable>();

  constructor(
    statements: readonly AnyNode[],
    private readonly outer?: Scope,
    /** A function's scope has parameters, and the `var`s of its blocks. */
    parameters?: readonly AnyNode[],
  ) {
    for (const name of parameters ? [...namesOf(parameters), ...declaredIn(statements)] : []) this.add(name);
    for (const statement of statements) this.declare(withoutExport(statement), !!parameters);
  }

  get(name: string | undefined): Variable | undefined {
    return this.variables.get(name ?? '') ?? this.outer?.get(name);
  }

  hasOwn(name: string): boolean {
    return this.variables.has(name);
  }

  add(name: string, variable: Variable = {}): void {
    this.variables.set(name, variable);
  }

  /** The variable that a node such as `a.b.c` starts from. */
  rootOf(node: AnyNode): Variable | undefined {
    return node.type === 'MemberExpression' ? this.rootOf(node.object) : this.get(pathOf(node)?.[0]);
  }

  originOf(node: AnyNode): string[] | undefined {
    const [root, ...members] = pathOf(node) ?? [];
    const origin = this.get(root)?.origin;
    return origin ? [...origin, ...members] : requiredPath(node);
  }

  inside({ body, params }: FunctionNode): Scope {
    return new Scope(body.type === 'BlockStatement' ? body.body : [], this, params);
  }

  private declare(node: AnyNode, hasVars: boolean): void {
    if (node.type === 'ImportDeclaration') {
      for (const part of node.specifiers) {
        const member = part.type === 'ImportSpecifier' ? keyName(part.imported, false) : 'default';
        const members = part.type === 'ImportNamespaceSpecifier' ? [] : [member ?? ''];
        this.add(part.local.name, { origin: [String(node.source.value), ...members] });
      }
    } else if (node.type === 'VariableDeclaration' && (hasVars || node.kind !== 'var')) {
      for (const { id, init } of node.declarations) this.bind(id, init ?? undefined);
    } else if ((isFunction(node) || node.type === 'ClassDeclaration') && node.id) {
      this.add(node.id.name, { kind: 'function', owner: node.id.name, definition: node });
    }
  }

  private bind(id: AnyNode, definition: AnyNode | undefined, origin = definition && this.originOf(definition)): void {
    if (id.type === 'Identifier') return this.add(id.name, { definition, origin, isBare: !definition });
    for (const name of namesOf([id])) this.add(name);
    for (const part of origin && id.type === 'ObjectPattern' ? id.properties : []) {
      if (part.type === 'Property') this.bind(part.value, id, [...(origin ?? []), keyName(part.key, false) ?? '']);
    }
  }
}

/** Once something is put into a built-in, its methods and elements may be anything. */
export function forgetContents(variable: Variable | undefined): void {
  if (variable?.kind === 'data' || variable?.kind === 'builtin') variable.kind = 'own';
}
