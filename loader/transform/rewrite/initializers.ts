import { rootsOf, type Initializer } from '../../../src/protocol.js';
import type { InitializerGuard } from '../analyse/initializers/ledger.js';
import { findPunctuator } from '../syntax/tokens.js';
import type { Writer } from './writer.js';

export function guardInitializers(writer: Writer, guards: InitializerGuard[], initializers: Initializer[]): void {
  // Of two edits around the same text the earlier is the outer, and these are found after what they hold.
  const rank = ({ kind }: InitializerGuard): number => (kind === 'braces' ? 0 : kind === 'mark' ? 1 : 2);
  for (const guard of guards.toSorted((a, b) => rank(a) - rank(b))) guardInitializer(writer, guard, initializers);
}

function guardInitializer(writer: Writer, guard: InitializerGuard, initializers: Initializer[]): void {
  const { initializer, kind, node } = guard;
  const { edits, link } = writer;
  const skip = writer.name('skip');
  const isOn = `typeof ${skip}==="function"`;
  const roots = rootsOf(initializers[initializer]).map((root) => `,()=>${root}`);
  const skipped = `${isOn}&&${skip}(${initializer}${roots.join('')})`;
  switch (kind) {
    case 'value':
      edits.wrap(node, '(', ')');
      return writer.guardValue(node, skipped, `${link}.standIn(${initializer})`);
    case 'statement':
      return writer.guardStatement(node, skipped);
    case 'block': {
      const body = { start: findPunctuator(writer.source, node.start, '{'), end: node.end };
      return edits.wrap(body, `{${writer.unless(skipped)}`, '}');
    }
    case 'mark':
      if (node.type !== 'VariableDeclarator') return edits.wrap(node, '(', `,${writer.hideExpression(skipped)})`);
      // An empty pattern adds a step to a declaration, and declares nothing.
      return edits.wrap(node, '', `,${writer.hide(`{}=[${skipped}]`)}`);
    case 'braces':
      return edits.wrap(node, '{', '}');
    case 'semicolon':
      return edits.after(node.end, ';');
    default: {
      const careful = writer.hideExpression(`${isOn}?${link}.careful(${initializer},"${kind}"):v=>v`);
      // The outer parentheses are for the callee of a `new`. The inner hold a comma: the user's, or that of another edit.
      edits.wrap(node, `(${careful}((`, ')))');
    }
  }
}
