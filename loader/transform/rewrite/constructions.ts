// Rewrites `new X(…)` where it is written, so that a class with no gate of its own can be replaced too.
import type { NewExpression } from 'acorn';
import { literal, type Writer } from './writer.js';

const SIMPLE_PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$.#]*$/u;

export function routeConstruction(writer: Writer, { callee }: NewExpression): void {
  const construct = writer.name('new');
  const isRouted = `typeof ${construct}==="function"`;
  const text = callee.end - callee.start < 100 ? writer.source.slice(callee.start, callee.end) : '';
  // The constructor is still called from here, so the stack gains no frame.
  if (writer.covered) {
    writer.edits.wrap(
      callee,
      `(${writer.passing('construct', callee)}(`,
      `)${SIMPLE_PATH.test(text) ? `,${literal(text)}` : ''}))`,
    );
  } else if (SIMPLE_PATH.test(text)) {
    writer.edits.wrap(callee, `(${isRouted}&&${construct}(`, `,${literal(text)})||${text})`);
  } else {
    writer.edits.wrap(callee, `((${isRouted}?${construct}:v=>v)((`, ')))');
  }
}
