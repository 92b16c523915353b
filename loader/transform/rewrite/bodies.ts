// Puts code at the start of a function's body.
import { directivesOf, type FunctionNode } from '../syntax/nodes.js';
import { findPunctuator } from '../syntax/tokens.js';
import type { Writer } from './writer.js';

/** `0,` keeps V8 from compiling a returned function eagerly, which coverage would show. An arrow that has only an expression is given a body, so this may be done to one of those just once. */
export function openBody({ edits, source }: Writer, { body, params, start, end }: FunctionNode, text: string): void {
  if (body.type !== 'BlockStatement') {
    const arrow = findPunctuator(source, params.at(-1)?.end ?? start, '=');
    return edits.wrap({ start: arrow + 2, end }, `{${text}return(0,`, ')}');
  }
  const directive = directivesOf(body).at(-1);
  edits.before(directive?.end ?? body.start + 1, directive ? `;${text}` : text);
}
