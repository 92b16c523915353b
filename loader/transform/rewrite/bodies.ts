// Puts code at the start of a body.
import type { AnyNode } from 'acorn';
import { directivesOf, type FunctionNode } from '../syntax/nodes.js';
import { afterHashbang, findPunctuator } from '../syntax/tokens.js';
import type { Writer } from './writer.js';

/**
 * An arrow that has only an expression is given a body, so this may be done to one of those just once. `0,` keeps V8
 * from compiling a returned function eagerly, which coverage would show.
 */
export function openBody({ edits, source }: Writer, { body, params, start, end }: FunctionNode, text: string): void {
  if (body.type !== 'BlockStatement') {
    const arrow = findPunctuator(source, params.at(-1)?.end ?? start, '=');
    return edits.wrap({ start: arrow + 2, end }, `{${text}return(0,`, ')}');
  }
  const directive = directivesOf(body).at(-1);
  edits.before(directive?.end ?? body.start + 1, directive ? `;${text}` : text);
}

/** Where the first statement of a body goes: after its directives, and before any comment on its own first one. */
export function opening(body: AnyNode, source: string, text: string): [number, string] {
  const directive = directivesOf(body).at(-1);
  if (directive) return [directive.end, `;${text}`];
  if (body.type !== 'Program') return [body.start + 1, text];
  return [afterHashbang(source), text];
}
