// Makes each top-level `mockModule` act before the file's imports.
import type { AnyNode, CallExpression } from 'acorn';
import type { MockRequest } from '../../../src/protocol.js';
import { hoistedImport } from '../hoisted-mocks.js';
import { keyName, stringValue } from '../syntax/nodes.js';
import type { Format } from '../syntax/parse.js';
import { findPunctuator } from '../syntax/tokens.js';
import type { Resolutions } from './test-calls.js';
import { hubExpression, literal, type Writer } from './writer.js';

const joined = (parts: (string | undefined)[]): string | undefined =>
  parts.includes(undefined) ? undefined : parts.join();

/** A literal as code on one line. Unlike JSON, that keeps `undefined`, `NaN`, bigints and regular expressions. */
function printLiteral(node: AnyNode | null): string | undefined {
  const text = stringValue(node ?? undefined);
  if (text !== undefined) return literal(text);
  const around = (open: string, inner: string | undefined, close = ''): string | undefined =>
    inner === undefined ? undefined : open + inner + close;
  switch (node?.type) {
    case 'Literal':
      return node.raw;
    case 'Identifier':
      return ['undefined', 'NaN', 'Infinity'].includes(node.name) ? node.name : undefined;
    case 'UnaryExpression':
      return node.operator === 'delete' ? undefined : around(`${node.operator} `, printLiteral(node.argument));
    case 'ArrayExpression':
      return around('[', joined(node.elements.map(printLiteral)), ']');
    case 'ObjectExpression':
      return around('{', joined(node.properties.map(printLiteral)), '}');
    case 'Property': {
      const key = keyName(node.key, node.computed);
      return key === undefined ? undefined : around(`${literal(key)}:`, printLiteral(node.value));
    }
    default:
      return undefined;
  }
}

export const specifierOfMock = (call: CallExpression): string | undefined => stringValue(call.arguments[0]);

/** Gives the code that must run first, and hands each call its own request, by which it knows that it was read. */
export function hoistModuleMocks(
  writer: Writer,
  calls: CallExpression[],
  { file, format, resolutions }: { file: string; format: Format; resolutions?: Resolutions },
): string {
  if (calls.length === 0) return '';
  const requests = calls.map((call) => {
    const open = findPunctuator(writer.source, call.callee.end, '(') + 1;
    const printed = call.arguments.map(printLiteral);
    const target = resolutions?.get(specifierOfMock(call) ?? '');
    const facts: Omit<MockRequest, 'literals'> = {
      readFromSource: true,
      importer: file,
      text: writer.source
        .slice(open, call.end - 1)
        .replace(/\s+/g, ' ')
        .slice(0, 200),
      options: printed.slice(1).join(),
      resolved: target && target.file,
    };
    const literals = joined(printed);
    const request = literals === undefined ? literal(facts) : `{literals:[${literals}],${literal(facts).slice(1)}`;
    writer.edits.before(open, `${request},`);
    return request;
  });
  const code = requests.map((request) => `${hubExpression(new Set())}?.api.mockModule(${request});`).join('');
  if (format === 'commonjs') return writer.hide(`{${code}}`);
  const specifiers = calls.flatMap((call) => specifierOfMock(call) ?? []);
  return `import${literal(hoistedImport(specifiers, code))};`;
}
