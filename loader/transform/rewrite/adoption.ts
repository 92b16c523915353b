import type { AnyNode, Program } from 'acorn';
import { afterHashbang } from '../syntax/tokens.js';
import { hubExpression, literal, type Writer } from './writer.js';

/**
 * For a host that runs CommonJS against a stand-in for `module`: lets the adapter give it a real one, or skip the
 * body because Node has evaluated the file already.
 */
export function offerForAdoption(writer: Writer, program: Program, file: string, declared: Set<string>): void {
  if (declared.has('module') || !/\bexports\b/.test(writer.source)) return;
  const adoption = writer.name('adoption');
  const offer = `typeof module==="object"&&${hubExpression(declared)}?.adopt(${literal(file)},module)`;
  const adopt = writer.hide(`if(${adoption}?.module)exports=(module=${adoption}.module).exports;`);
  const opening = `${writer.hide(`var ${adoption}=${offer};`)}${adopt}${writer.fence(`if(!${adoption}?.isLoaded)`)}{`;
  writer.edits.before(afterHashbang(writer.source), opening);
  writer.edits.after((program.body.at(-1) as AnyNode).end, `;${writer.hide(`if(${adoption})${adoption}.finish();`)}}`);
}
