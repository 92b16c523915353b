import { type ResolvedImport, type SuppressionRequest } from '../../../src/protocol.js';
import type { FreshCandidate, SuppressionCall } from '../analyse/test-calls.js';
import { dynamicImportOf } from '../syntax/compiled.js';
import { stringValue } from '../syntax/nodes.js';
import type { Format } from '../syntax/parse.js';
import { findPunctuator } from '../syntax/tokens.js';
import { hubExpression, literal, type Writer } from './writer.js';

/** What each specifier resolves to, from a host that resolves as it transforms. */
export type Resolutions = Map<string, ResolvedImport | null>;

/** Lets the import that `importFresh` is waiting for go another way, and leaves it as written otherwise. */
export function routeFreshImport(writer: Writer, candidate: FreshCandidate, resolutions?: Resolutions): void {
  const { node, specifier, startsStatement } = candidate;
  const text = writer.source.slice(specifier.start, specifier.end);
  if (/[\r\n]/.test(text)) return;
  const resolved = resolutions?.get(stringValue(specifier) ?? '');
  const fresh = dynamicImportOf(node)
    ? `importFresh(${text},s=>import(/* @vite-ignore */s)${resolved ? `,${literal(resolved)}` : ''})`
    : `requireFresh(${text},require)`;
  const choice = writer.fence(`${writer.ifLinked(`${writer.link}.wantsFresh()`)}?${writer.link}.${fresh}:`);
  writer.edits.wrap(node, `${startsStatement ? '0,' : ''}(${choice}`, ')');
}

/** Lets the table word an error that a suppressed value causes in what the file loads. */
export function explainLoad(writer: Writer, { node, startsStatement }: FreshCandidate): void {
  const explaining = writer.hideExpression(`${writer.ifLinked(`${writer.link}.explaining`)}||(f=>f())`);
  writer.edits.wrap(node, `${startsStatement ? '0,' : ''}(${explaining}(()=>`, `,${!!dynamicImportOf(node)}))`);
}

/** Announces each call to the table where it stands, and gives the code that makes the top-level ones run first. */
export function announceSuppressions(
  writer: Writer,
  calls: SuppressionCall[],
  { file, format, resolutions }: { file: string; format: Format; resolutions?: Resolutions },
): string {
  const hoisted: SuppressionRequest[] = [];
  for (const { node, literals, hoisted: isHoisted } of calls) {
    const open = findPunctuator(writer.source, node.callee.end, '(') + 1;
    const target = resolutions?.get(String(literals?.[0]));
    const request: SuppressionRequest = {
      importer: file,
      text: writer.source
        .slice(open, node.end - 1)
        .replace(/\s+/g, ' ')
        .slice(0, 200),
      literals,
      resolved: target && target.file,
      hoisted: isHoisted,
    };
    if (isHoisted) hoisted.push(request);
    const announce = writer.ifLinked(`${writer.link}.request(${literal(request)})`);
    writer.edits.before(open, `...${writer.hideExpression(`${announce},[]`)},`);
  }
  if (hoisted.length === 0) return '';
  const code = `${hubExpression(new Set())}?.suppress(${literal(hoisted)});`;
  // Only another import runs before a module's imports.
  return format === 'module'
    ? `import${literal(`data:text/javascript,${encodeURIComponent(code)}`)};`
    : writer.hide(code);
}
