// Makes the variables of a scope readable and writable by the table.
import type { Program } from 'acorn';
import type { Bindings } from '../../../src/protocol.js';
import type { BindingScope } from '../analyse/bindings.js';
import { findPunctuator } from '../syntax/tokens.js';
import { opening } from './bodies.js';
import type { Writer } from './writer.js';

/** Turns `const` into `let`, and the module's own assignments to those into assignments that still throw. */
export function unlockConstants(writer: Writer, scope: BindingScope): void {
  for (const { start } of scope.constants) writer.edits.replace(start, start + 'const'.length, 'let  ');
  const constant = writer.name('const');
  for (const { target, parent, grandparent } of scope.illegalWrites) {
    const property = parent?.type === 'AssignmentPattern' ? grandparent : parent;
    const key = property?.type === 'Property' && property.shorthand ? `${target.name}:` : '';
    const setter = `set v(${constant}){${target.name};{const ${constant}=0;${constant}=0}}`;
    writer.edits.wrap(
      target,
      `${key}new ${writer.hide('class{get v(){return ')}`,
      `${writer.fence(`}${setter}}`)}().v`,
    );
  }
}

const DEFINITION = /^((Arrow)?Function|Class)(Expression|Declaration)$/;

/**
 * Gives a default export that has no variable one, so that it can be set or swapped. Returns the variable's name.
 * `keepsDefinitions` leaves an anonymous function or class alone, for a host that gives it a name of its own.
 */
export function bindDefaultExport(
  writer: Writer,
  program: Program,
  scope: BindingScope,
  keepsDefinitions: boolean,
): string | undefined {
  const node = program.body.find((statement) => statement.type === 'ExportDefaultDeclaration');
  if (!node) return undefined;
  const { edits, source } = writer;
  const { declaration } = node;
  const isNamed = 'id' in declaration && !!declaration.id;
  const isAnonymous = DEFINITION.test(declaration.type) && !isNamed;
  if (isAnonymous ? keepsDefinitions : declaration.type.endsWith('Declaration')) return undefined;
  const name = writer.name('default');
  scope.names.add(name);
  if (declaration.type === 'FunctionDeclaration') {
    // It must stay a declaration, which an import cycle can call before this module has run.
    edits.before(findPunctuator(source, declaration.start, '('), ` ${name}`);
    const rename = writer.hide(`({}).constructor.defineProperty(${name},"name",{value:"default"});`);
    edits.before(...opening(program, source, rename));
    return name;
  }
  const keywordEnd = findPunctuator(source, node.start + 'export'.length, 'd') + 'default'.length;
  edits.replace(node.start, keywordEnd, `export{${name} as default};let ${name}=`);
  // What follows a class or an arrow's block starts a statement, and would go on from `.default`.
  const end = declaration.end === node.end ? ';' : '';
  // The key names the function as the export would have.
  if (isAnonymous) edits.wrap(declaration, writer.fence('{default:'), `}.default${end}`);
  else if (writer.covered) edits.wrap(declaration, writer.fence('[('), ')][0]');
  return name;
}

export function bindingAccessor(writer: Writer, { names, fixed }: BindingScope): string {
  const [index, write, value] = ['i', 'w', 'v'].map((name) => (names.has(name) ? writer.name(name) : name));
  let cases = '';
  let count = 0;
  for (const name of names) {
    cases += `case ${count++}:return ${fixed.has(name) ? name : `${write}?${name}=${value}:${name}`};`;
  }
  return `function(${index},${write},${value}){switch(${index}){${cases}}}`;
}

export function describeBindings({ names, fixed, origins, routed, setsUp }: BindingScope): Bindings {
  const list = [...names];
  const indexesIn = (group: { has(name: string): boolean; size: number }): number[] | undefined =>
    group.size > 0 ? list.flatMap((name, index) => (group.has(name) ? [index] : [])) : undefined;
  return { names: list, fixed: indexesIn(fixed), imported: indexesIn(origins), routed: indexesIn(routed), setsUp };
}
