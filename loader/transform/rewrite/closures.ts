// Declares the variables by which a gate tells its closure from the twins, and keeps what a real call needs.
import type { AnyNode } from 'acorn';
import type { ClosureScope } from '../analyse/sites/place.js';
import { tokenOf, type Survey } from '../analyse/sites/walk.js';
import { isFunction, type FunctionNode } from '../syntax/nodes.js';
import { openBody } from './bodies.js';
import { literal, type Writer } from './writer.js';

const listOf = (writer: Writer, { variables }: ClosureScope): string =>
  variables.map((name) => writer.name(name)).join();

export const declarationOf = (writer: Writer, scope: ClosureScope, keyword = 'var'): string =>
  scope.variables.length > 0 ? writer.hide(`${keyword} ${listOf(writer, scope)};`) : '';

/** Each scope's variables but the module's own, which are declared with its registration. */
export function declareClosureScopes(writer: Writer, { closureScopes, held }: Survey): void {
  for (const scope of closureScopes) {
    if (scope.kind === 'function') declareInFunction(writer, scope);
    else if (scope.kind === 'turn') declareInTurn(writer, scope);
    else if (scope.kind === 'own') giveOwnScope(writer, scope);
  }
  for (const [node, variable] of held) keep(writer, node, variable);
}

function declareInFunction(writer: Writer, scope: ClosureScope): void {
  const node = scope.node as FunctionNode;
  // The first name of ours in a function's text says whether it has a gate, so this must come before those within it.
  if (!scope.isGated) tokenOf(scope);
  // A gate has to give such an arrow a body, and declares them there.
  if (scope.isGated && node.expression) return;
  if (scope.variables.length > 0) openBody(writer, node, declarationOf(writer, scope));
}

function declareInTurn(writer: Writer, scope: ClosureScope): void {
  const declaration = declarationOf(writer, scope, 'let');
  if (!declaration) return;
  if (scope.node.type === 'BlockStatement') writer.edits.before(scope.node.start + 1, declaration);
  else writer.edits.wrap(scope.node, writer.fence('{') + declaration, writer.fence('}'));
}

function giveOwnScope(writer: Writer, scope: ClosureScope): void {
  const key = scope.inferredName === undefined ? undefined : literal(scope.inferredName);
  const [open, close] = key ? [`({${key}:`, `})[${key}]`] : ['[', '][0]'];
  tokenOf(scope);
  writer.edits.wrap(
    scope.node,
    `(${writer.fence(`((${listOf(writer, scope)})=>${open}`)}`,
    `${writer.fence(`${close})()`)})`,
  );
}

/** V8 would name an anonymous function after the variable, in stacks and in coverage, unless a call stands between. */
function keep(writer: Writer, node: AnyNode, variable: string): void {
  const call = writer.covered ? writer.assigned().map((text) => writer.fence(text)) : ['(v=>v)(', ')'];
  const [open, close] = isFunction(node) ? call : ['', ''];
  writer.edits.wrap(node, `(${writer.name(variable)}=${open}`, `${close})`);
}
