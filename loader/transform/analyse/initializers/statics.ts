// The parts of a class that run as it is defined, however a compiler has rearranged them.
import type { AnyNode, Class, StaticBlock } from 'acorn';
import { isCounter, loweredField } from '../../syntax/compiled.js';
import { declaredBy } from '../../syntax/declarations.js';
import { dottedPathOf, keyName } from '../../syntax/nodes.js';
import { isDefinition, isStaticsHolder, isWiringValue } from './wiring.js';

export interface StaticField {
  name: string;
  value: AnyNode;
}

export interface Block {
  node: StaticBlock;
  expressions: AnyNode[];
  /** Its one expression, where that may be a field or a helper call that a compiler has put in a block. */
  lowered: AnyNode | undefined;
}

/** esbuild's `_Config` for a class that refers to itself. */
export const userName = (name: string): string => name.replace(/^_(?=[A-Z])/, '');

const expressionsOf = (statements: AnyNode[]): AnyNode[] =>
  statements.flatMap((node) => (node.type === 'ExpressionStatement' && !isCounter(node) ? [node.expression] : []));

function fieldsOf(node: Class, areStatic: boolean): StaticField[] {
  return node.body.body.flatMap((member) =>
    member.type === 'PropertyDefinition' && member.static === areStatic && member.value
      ? [{ name: keyName(member.key, member.computed) ?? '[computed]', value: member.value }]
      : [],
  );
}

function blockOf(node: StaticBlock, hasNativeStatics: boolean): Block[] {
  const statements = node.body.filter((statement) => !isCounter(statement));
  const expressions = expressionsOf(statements);
  const isCompilers = (expression: AnyNode): boolean =>
    !isDefinition(expression) && !loweredField(expression) && isWiringValue(expression);
  if (statements.length === 0 || expressions.some(isCompilers)) return [];
  // The guard puts the statements in a block, where a function cannot share its name with another declaration.
  const declared = statements.flatMap(declaredBy);
  if (statements.some(({ type }) => type === 'FunctionDeclaration') && new Set(declared).size < declared.length)
    return [];

  const only = statements.length === 1 ? expressions[0] : undefined;
  const field = only && loweredField(only);
  // `static { this.x = 1 }` is how a static field is lowered, unless the class shows that fields are not.
  const mayBeLowered = !field || field.defined || (!hasNativeStatics && field.owner.join() === 'this');
  return [{ node, expressions, lowered: mayBeLowered ? only : undefined }];
}

/** The holder's constructor makes the decorated class its `this`, so its instance fields are that class's statics. */
function heldStatics(holder: Class): ReturnType<typeof staticsOf> {
  const steps = holder.body.body.flatMap((member) =>
    member.type === 'MethodDefinition' ? member.value.body.body : [],
  );
  const expressions = expressionsOf(steps).flatMap((node): AnyNode[] =>
    node.type === 'SequenceExpression' ? node.expressions : [node],
  );
  const [superCall] = expressions;
  const held = superCall?.type === 'CallExpression' ? superCall.arguments[0] : undefined;
  const lowered = expressions
    .map(loweredField)
    .flatMap((field) => (field?.value ? [{ name: field.name, value: field.value }] : []));
  return {
    owner: userName(held ? dottedPathOf(held).replace(/1$/, '') : ''),
    parts: [...fieldsOf(holder, false), ...lowered],
  };
}

/** In the order that they run. */
export function staticsOf(node: Class, name: string): { owner: string; parts: (StaticField | Block)[] } {
  if (isStaticsHolder(node)) return heldStatics(node);
  const members = node.body.body;
  const hasNativeStatics = members.some((member) => member.type === 'PropertyDefinition' && member.static);
  const blocks = members.flatMap((member) => (member.type === 'StaticBlock' ? blockOf(member, hasNativeStatics) : []));
  const startOf = (part: StaticField | Block): number => ('value' in part ? part.value : part.node).start;
  return { owner: name, parts: [...fieldsOf(node, true), ...blocks].sort((a, b) => startOf(a) - startOf(b)) };
}
