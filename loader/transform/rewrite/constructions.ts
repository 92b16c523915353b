// Rewrites `new X(…)` where it is written, so that a class with no gate of its own can be replaced too.
import type { NewExpression } from 'acorn';
import { literal, type Writer } from './writer.js';

const SIMPLE_PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$.#]*$/u;

/**
 * V8 takes code that was not reached to end at the next branch, and counts a loop differently once it holds a function.
 * So while coverage is measured, `new` gains neither, and calls this instead.
 */
export function declareRouter(writer: Writer): string {
  const construct = writer.name('new');
  const router = `function ${writer.name('route')}(v,t){return typeof ${construct}==="function"?${construct}(v,t):v}`;
  return writer.covered ? writer.hide(router) : '';
}

export function routeConstruction(writer: Writer, { callee }: NewExpression): void {
  const construct = writer.name('new');
  const isRouted = `typeof ${construct}==="function"`;
  const text = callee.end - callee.start < 100 ? writer.source.slice(callee.start, callee.end) : '';
  // The constructor is still called from here, so the stack gains no frame.
  if (writer.covered) {
    const named = SIMPLE_PATH.test(text) ? `,${literal(text)}` : '';
    writer.edits.wrap(callee, `(${writer.name('route')}((`, `)${named}))`);
  } else if (SIMPLE_PATH.test(text)) {
    const open = `${isRouted}&&${construct}(`;
    writer.edits.wrap(callee, `(${open}`, `,${literal(text)})||${text})`);
  } else {
    writer.edits.wrap(callee, `((${isRouted}?${construct}:v=>v)((`, ')))');
  }
}
