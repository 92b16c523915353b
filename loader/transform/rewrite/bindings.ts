// Makes the variables of a scope readable and writable by the table.
import type { Program } from 'acorn';
import type { Bindings } from '../../../src/protocol.js';
import type { BindingScope } from '../analyse/bindings.js';
import { findPunctuator } from '../syntax/tokens.js';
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

const MAY_HOLD_CLOSURE = /^(Identifier|(Call|Member|Conditional|Logical|Await)Expression)$/;

/** Gives `export default debounce(save)` a variable, so that it can be swapped. Returns the variable's name. */
export function bindDefaultExport(writer: Writer, program: Program, scope: BindingScope): string | undefined {
  const node = program.body.find((statement) => statement.type === 'ExportDefaultDeclaration');
  if (!node || !MAY_HOLD_CLOSURE.test(node.declaration.type)) return undefined;
  const name = writer.name('default');
  const keywordEnd = findPunctuator(writer.source, node.start + 'export'.length, 'd') + 'default'.length;
  writer.edits.replace(node.start, keywordEnd, `export{${name} as default};let ${name}=`);
  if (writer.covered) writer.edits.wrap(node.declaration, writer.fence('['), '][0]');
  scope.names.add(name);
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

export function describeBindings({ names, fixed, origins }: BindingScope): Bindings {
  const list = [...names];
  const indexesIn = (group: { has(name: string): boolean; size: number }): number[] | undefined =>
    group.size > 0 ? list.flatMap((name, index) => (group.has(name) ? [index] : [])) : undefined;
  return { names: list, fixed: indexesIn(fixed), imported: indexesIn(origins) };
}
