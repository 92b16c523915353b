// The parts of a class that run as it is defined, however a compiler has rearranged them.
import type { AnyNode, Class, StaticBlock } from 'acorn';
import { isCounter, loweredField } from '../../syntax/compiled.js';
import { declaredBy } from '../../syntax/declarations.js';
import { dottedPathOf, keyName, someOutsideFunctions } from '../../syntax/nodes.js';
import { helperCalledBy, isStaticsHolder } from './compilers.js';
import { keptAs } from './kept.js';
import type { Place } from './ledger.js';
import { Scope } from './scope.js';

/** Of the variables that a class is given to, the user's. esbuild's `_Config` is `Config`. */
export function className(node: Class | undefined, names: string[]): string {
  const name = names.find((own) => own !== 'default' && !/^_|_\d+$/.test(own)) ?? node?.id?.name ?? names[0] ?? '';
  return name.replace(/^_(?=[A-Z])/, '');
}

export function defineClass(node: Class, name: string, outer: Place): void {
  const { ledger, walk } = outer;
  const scope = new Scope([], outer.scope);
  if (node.id) scope.add(node.id.name, { kind: 'function', owner: name, definition: node as AnyNode });
  const isHolder = isStaticsHolder(node as AnyNode, scope);
  const members = node.body.body;
  const around = { ...outer, scope };
  if (node.superClass && !isHolder) walk.value(node.superClass, around, { names: [], standIn: 'class', care: 'class' });
  for (const member of members) {
    if ('computed' in member && member.computed)
      walk.value(member.key, around, { names: [], standIn: 'key', care: 'key' });
  }
  // The holder's constructor makes the decorated class its `this`, so its instance fields are that class's statics.
  const self = (ledger.lastClass = isHolder ? ledger.lastClass : name);
  const place = { ...around, self, runsPlain: false, returns: undefined };
  const hasNativeStatics = members.some((member) => member.type === 'PropertyDefinition' && member.static);
  for (const member of members) {
    if (member.type === 'StaticBlock') staticBlock(member, hasNativeStatics, place);
    if (member.type === 'StaticBlock' || !member.value) continue;
    const own = `${self}.${keyName(member.key, member.computed) ?? '[computed]'}`;
    if (member.type === 'PropertyDefinition') {
      if (member.static || isHolder) walk.value(member.value, place, { names: [own], binds: [own] });
      else [self, own].forEach((caller) => ledger.reads.define(caller, member.value as AnyNode, scope));
    } else if (isHolder) {
      for (const step of member.value.body.body) walk.statement(step, place);
    } else {
      if (member.static && member.kind === 'set') ledger.setters.add(own);
      ledger.reads.define(member.kind === 'constructor' ? self : own, member.value, scope);
    }
  }
}

function staticBlock(node: StaticBlock, hasNativeStatics: boolean, outer: Place): void {
  const { ledger, self } = outer;
  const statements = node.body.filter((statement) => !isCounter(statement));
  const place = { ...outer, scope: new Scope(statements, outer.scope, []) };
  const expressions = statements.flatMap((part) => (part.type === 'ExpressionStatement' ? [part.expression] : []));
  const [only] = statements.length === 1 ? expressions : [];
  // `static { this.x = 1 }` is how a static field is lowered, unless the class shows that fields are not.
  const isField = !!only && !hasNativeStatics && loweredField(only)?.owner.join() === 'this';
  const isAlias =
    only?.type === 'AssignmentExpression' &&
    /^_\w*$|_\d+$/.test(dottedPathOf(only.left)) &&
    /^(This|Object)/.test(only.right.type);
  const isCompilers = (part: AnyNode): boolean =>
    !!helperCalledBy(part, place.scope) && /^(compiled|decorators)$/.test(keptAs(part, place.scope)?.wires ?? '');
  const callsHelper = expressions.some((part) =>
    part.type === 'AssignmentExpression' && part.left.type.endsWith('Pattern')
      ? someOutsideFunctions(part.right, isCompilers)
      : isCompilers(part),
  );
  // The guard puts the statements in a block, where a function cannot share its name with another declaration.
  const declared = statements.flatMap(declaredBy);
  const canWrap =
    !statements.some(({ type }) => type === 'FunctionDeclaration') || new Set(declared).size === declared.length;
  if (statements.length > 0 && !isField && !isAlias && !callsHelper && canWrap)
    place.within = ledger.add('block', node, place, {
      names: [`${self}.static`],
      evaluates: [],
      harmless: undefined,
      holds: true,
    });
  for (const statement of statements) outer.walk.statement(statement, place);
}
