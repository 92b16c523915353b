// The file that `seams` is asked about, and the expressions by which a test reaches into it.
import type { AnyNode } from 'acorn';
import { isHelperName, isTemporaryName, userValue } from '../../transform/syntax/compiled.js';
import { innerStatements, targetsOf, withoutExport } from '../../transform/syntax/declarations.js';
import { isModuleForNode, quoted } from '../code.js';
import { shown } from '../terminal.js';
import { member, nameForModule, Names } from './names.js';
import { analyse, type Analysis, type Gated } from './reading/analysis.js';
import { exportedBy, type Exported } from './reading/exported.js';
import { referencesOf, type Imported, type References } from './reading/references.js';
import { resolveImport } from './reading/resolve.js';
import type { Source } from './reading/source.js';
import type { Kind, Seam } from './report.js';
import type { TestFile } from './test-file.js';

/** A variable or function of the module's own, which `Whitebox` reaches by its name. */
export interface Variable {
  name: string;
  id: AnyNode;
  /** The declaration of a function or class, or what a variable starts as. */
  value?: AnyNode;
  scope: Analysis['scopes'][number];
}

function declarationsIn(statement: AnyNode, isNested: boolean): Pick<Variable, 'id' | 'value'>[] {
  const node = withoutExport(statement);
  if (node.type === 'VariableDeclaration' && (!isNested || node.kind === 'var')) {
    return node.declarations.flatMap(({ id, init }) =>
      targetsOf(id).map((target) => ({ id: target, value: (target === id && init) || undefined })),
    );
  }
  const isDefinition = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration';
  if (isDefinition) return node.id && !isNested ? [{ id: node.id, value: node }] : [];
  return innerStatements(node).flatMap((inner) => declarationsIn(inner, true));
}

function variablesOf({ scopes }: Analysis): Map<string, Variable> {
  const all = scopes.flatMap((scope) =>
    scope.body.body
      .flatMap((statement) => declarationsIn(statement, false))
      .map((each) => ({ ...each, scope, name: (each.id as { name: string }).name }))
      .filter(({ name }) => scope.names.has(name) && !isHelperName(name) && !isTemporaryName(name)),
  );
  // A name that two bodies have is ambiguous, unless one of them is the top level.
  const isClear = ({ name, scope }: Variable): boolean =>
    scope === scopes[0] || !scopes.some((other) => other !== scope && other.names.has(name));
  return new Map(
    all
      .filter(isClear)
      .reverse()
      .map((variable) => [variable.name, variable]),
  );
}

export class Subject {
  readonly analysis: Analysis;
  readonly references: References;
  readonly variables: Map<string, Variable>;
  readonly exported: Exported;
  readonly names: Names;
  /** The test's name for the module. */
  readonly module: string;

  constructor(
    readonly source: Source,
    readonly test: TestFile,
  ) {
    this.analysis = analyse(source);
    this.references = referencesOf(source);
    this.variables = variablesOf(this.analysis);
    this.exported = exportedBy(source);
    this.names = new Names(test);
    for (const { root } of [...this.references.calls, ...this.references.constructions]) {
      if ('global' in root) this.names.reserve(root.global);
    }
    const { path, parsed, code } = source;
    const isModule = parsed.format === 'module' || (isModuleForNode(path) && !/\bexports\b/.test(code));
    this.module = this.imported({
      specifier: path,
      by: isModule ? 'import' : 'require',
      members: [],
      local: nameForModule(path),
    });
  }

  /** The test's expression for something that the file imports. */
  imported(given: Imported): string {
    const resolution = resolveImport(given.specifier, this.source.path);
    const specifier = resolution.kind === 'file' ? this.test.specifierOf(resolution.path) : given.specifier;
    const imported = { ...given, specifier };
    if (this.test.format === 'commonjs') return this.names.imported({ ...imported, by: 'require' });
    // Only a package can differ between `import` and `require`.
    if (given.by === 'import' || resolution.kind === 'package') return this.names.imported(imported);
    const members =
      resolution.kind === 'built-in' && given.members.length > 0 ? given.members : ['default', ...given.members];
    return this.names.imported({ ...imported, by: 'import', members });
  }

  /** Through the exports if it can be. */
  variable(name: string): string {
    const keys = this.exported.get(name) ?? this.exported.get(this.variables.get(name)?.value ?? name);
    if (keys) return member(this.module, ...keys);
    return this.names.local(name, `${this.names.verb('Whitebox')}.getInternalState(${this.module}, ${quoted(name)})`);
  }

  /** The keys that lead from the module to a function or a class, if it is exported. */
  keysTo({ node }: Gated): string[] | undefined {
    return this.exported.get(node) ?? this.exported.get(this.holderOf(node)?.name ?? node);
  }

  private holderOf(node: AnyNode): Variable | undefined {
    return [...this.variables.values()].find(({ value }) => value && userValue(value) === node);
  }

  /** Gives a way to write a function or a class, where there is one. Only calling it adds to the test's imports. */
  reach(gated: Gated): (() => string) | undefined {
    const keys = this.keysTo(gated);
    if (keys) return () => member(this.module, ...keys);
    const holder = this.holderOf(gated.node);
    return holder && (() => this.variable(holder.name));
  }

  seam(kind: Kind, node: AnyNode, name: string, { code, detail }: Pick<Seam, 'code' | 'detail'>): Seam {
    const setup = this.names.setupFor(code ?? '');
    return {
      kind,
      file: shown(this.source.path),
      line: this.source.positionOf(node.start).line,
      name,
      detail,
      setup,
      code,
    };
  }

  /** A line that stubs a function by its owner and name. */
  whenPrivate(owner: string, name: string): string {
    return `${this.names.verb('whenPrivate')}(${owner}, ${quoted(name)}).thenDoNothing();`;
  }

  /** A line that sets a variable or a field, to a copy of its first value where that is simple to write. */
  setState(owner: string, name: string, first?: AnyNode | null): string {
    return `${this.names.verb('Whitebox')}.setInternalState(${owner}, ${quoted(name)}, ${sampleOf(first)});`;
  }
}

function sampleOf(node?: AnyNode | null): string {
  if (node?.type === 'ArrayExpression') return '[]';
  if (node?.type === 'ObjectExpression') return '{}';
  if (
    node?.type === 'NewExpression' &&
    node.callee.type === 'Identifier' &&
    /^(Weak)?(Map|Set)$/.test(node.callee.name)
  ) {
    return `new ${node.callee.name}()`;
  }
  if (node?.type !== 'Literal' || node.regex || node.bigint) return 'undefined';
  // A string may be a secret.
  return typeof node.value === 'string' ? "''" : String(node.value);
}
