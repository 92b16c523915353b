import type { InitializerGuard } from '../analyse/initializers/ledger.js';
import { findPunctuator } from '../syntax/tokens.js';
import type { Writer } from './writer.js';

export function guardInitializer(writer: Writer, { initializer, kind, node }: InitializerGuard): void {
  const skip = writer.name('skip');
  const skipped = `typeof ${skip}==="function"&&${skip}(${initializer})`;
  switch (kind) {
    case 'value':
      return writer.guardValue(node, skipped, `${writer.link}.standIn(${initializer})`);
    case 'default':
      return writer.guardValue(node, skipped);
    case 'statement':
      return writer.guardStatement(node, skipped);
    case 'block': {
      const body = { start: findPunctuator(writer.source, node.start, '{'), end: node.end };
      return writer.edits.wrap(body, `{${writer.unless(skipped)}`, '}');
    }
  }
}
