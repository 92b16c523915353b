import type { Initializer } from '../../../src/protocol.js';
import { rootsOf } from '../../../src/protocol.js';
import type { InitializerGuard } from '../analyse/initializers/ledger.js';
import { findPunctuator } from '../syntax/tokens.js';
import type { Writer } from './writer.js';

export function guardInitializer(writer: Writer, guard: InitializerGuard, initializers: Initializer[]): void {
  const { initializer, kind, node } = guard;
  const { edits, link } = writer;
  const skip = writer.name('skip');
  const isOn = `typeof ${skip}==="function"`;
  const roots = rootsOf(initializers[initializer]).map((root) => `,()=>${root}`);
  const skipped = `${isOn}&&${skip}(${initializer}${roots.join('')})`;
  switch (kind) {
    case 'value':
      edits.wrap(node, ...((writer.covered ? ['', ''] : ['(', ')']) as [string, string]));
      return writer.guardValue(node, skipped, `${link}.standIn(${initializer})`);
    case 'statement':
      return writer.guardStatement(node, skipped);
    case 'block': {
      const body = { start: findPunctuator(writer.source, node.start, '{'), end: node.end };
      return edits.wrap(body, `{${writer.unless(skipped)}`, '}');
    }
    case 'mark': {
      // An empty pattern adds a step to a declaration, and declares nothing.
      const step = node.type === 'VariableDeclarator' ? writer.hide(`{}=[${skipped}]`) : writer.hideExpression(skipped);
      return edits.wrap({ start: node.start - 0.5, end: node.end }, '', `,${step}`);
    }
    case 'braces':
      return edits.wrap({ start: node.start, end: node.end }, writer.fence('{'), writer.fence('}'));
    case 'semicolon':
      return edits.wrap({ start: -1, end: node.end }, '', ';');
    default: {
      const careful = writer.hideExpression(`${isOn}?${link}.careful(${initializer},"${kind}"):v=>v`);
      const [open, close] = node.type === 'SequenceExpression' ? ['(', ')'] : ['', ''];
      // The outer parentheses are for the callee of a `new`.
      edits.wrap(node, `(${careful}(${open}`, `${close}))`);
    }
  }
}
