// Lets a stub on a dependency's function reach the code that reads it, loads it or makes a copy of it.
import type { AnyNode } from 'acorn';
import type { ImportRead, Survey } from '../analyse/sites/walk.js';
import type { WrittenOwner } from '../analyse/written-owners.js';
import { literal, type Writer } from './writer.js';

/** A parenthesis at the start of a statement could be taken for a call of the line before. */
const opening = (startsStatement: boolean): string => (startsStatement ? '0,' : '');

function routeRead(writer: Writer, { node, form }: ImportRead): void {
  const { name, start, end } = node;
  const read = writer.name('read');
  const before = form === 'shorthand' ? `${name}:` : opening(form === 'startsStatement');
  const routed = writer.covered
    ? `${writer.passing('read', node)}${name})`
    : `typeof ${read}==="function"&&${read}(${name})||${name}`;
  writer.edits.replace(start, end, `${before}(${routed})`);
}

/** Passes an expression's value through one of the link's functions, where there is a link. */
function passThrough(writer: Writer, node: AnyNode, method: string, startsStatement = false, rest = ''): void {
  const call = writer.covered
    ? writer.passing(method, node)
    : `(${writer.ifLinked(`${writer.link}.${method}`)}||(v=>v))(`;
  writer.edits.wrap(node, `${opening(startsStatement)}(${call}(`, `)${rest}))`);
}

export function routeDependencies(writer: Writer, { importReads, loads, copied }: Survey): void {
  for (const { node, startsStatement } of copied) passThrough(writer, node, 'copying', startsStatement);
  for (const { node, startsStatement } of loads) passThrough(writer, node, 'loaded', startsStatement);
  for (const read of importReads) routeRead(writer, read);
}

export const announceOwner = (writer: Writer, { owner, key }: WrittenOwner): void =>
  passThrough(writer, owner, 'written', false, `,${literal(key)}`);
