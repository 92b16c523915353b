// Adds an item to an array or an object, laid out as its neighbours are.
import type { ArrayExpression, Node, ObjectExpression } from '@babel/types';
import { quoted } from '../../code.js';
import { Unsafe } from './draft.js';
import { bare, endOf, nodesIn, propertyOf, startOf, textOf, type Config } from './syntax.js';
import { requireSoleSource } from './values.js';

export type End = 'first' | 'last';

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const hasBreak = (text: string): boolean => /[\r\n]/.test(text);
const indentAt = (text: string, at: number): string => /^[ \t]*(?=.*$(?![^]))/m.exec(text.slice(0, at))?.[0] ?? '';

const indentUnitOf = ({ file }: Config): string => /^[ \t]+(?=[^\s*])/m.exec(file.text)?.[0] ?? '  ';

/** A string, in the quotes that the file uses. */
export function stringIn(config: Config, text: string): string {
  const first = config.program && nodesIn(config.program).find((node) => /^(String|Directive)Literal$/.test(node.type));
  return quoted(text, config.program ? first && textOf(config, first)[0] : '"');
}

function addItem(config: Config, list: ArrayExpression | ObjectExpression, item: string, end: End): void {
  const { file } = config;
  const items: Node[] =
    list.type === 'ArrayExpression' ? list.elements.filter((each) => each !== null) : list.properties;
  const [first, last] = [items[0], items.at(-1)];
  const [opened, closing] = [startOf(list) + 1, endOf(list) - 1];
  const isTall = hasBreak(file.text.slice(opened, first ? startOf(first) : closing));
  const indent = first ? indentAt(file.text, startOf(first)) : indentAt(file.text, opened) + indentUnitOf(config);
  const gap = isTall ? `\n${indent}` : ' ';
  const laidOut = item.replace(/\n(\t*)/g, (_, tabs: string) =>
    isTall ? gap + indentUnitOf(config).repeat(tabs.length) : ' ',
  );
  const afterComment = opened + (/^[ \t]*(\/\/.*)?/.exec(file.text.slice(opened))?.[0].length ?? 0);

  if (!first || !last) {
    const padding = list.type === 'ObjectExpression' && opened === closing ? ' ' : '';
    return isTall ? file.insert(afterComment, gap + laidOut) : file.insert(opened, padding + laidOut + padding);
  }
  if (end === 'first') {
    return isTall ? file.insert(afterComment, `${gap}${laidOut},`) : file.insert(startOf(first), `${laidOut}, `);
  }
  if (!isTall) return file.insert(endOf(last), `, ${laidOut}`);
  const tail = file.text.slice(endOf(last), closing);
  const hasComma = tail.replace(COMMENTS, '').includes(',');
  if (!hasComma) file.insert(endOf(last), ',');
  file.insert(endOf(last) + tail.trimEnd().length, gap + laidOut + (hasComma ? ',' : ''));
}

export function addProperty(config: Config, object: ObjectExpression, key: string, value: string, end: End): void {
  requireSoleSource(config, object, key);
  addItem(config, object, `${config.program ? key : quoted(key, '"')}: ${value}`, end);
}

/** `flattens` says that the reader takes lists within lists, and skips `undefined`, as Vite does for plugins. */
export function addToList(
  config: Config,
  object: ObjectExpression,
  { key, item, end, flattens }: { key: string; item: string; end: End; flattens?: boolean },
): void {
  const property = propertyOf(object, key);
  if (!property) return addProperty(config, object, key, `[${item}]`, 'first');
  requireSoleSource(config, object, key);
  if (property.type !== 'ObjectProperty') throw new Unsafe(config.file.path, `its \`${key}\` is not a list`);
  const value = bare(property.value);
  if (value.type === 'ArrayExpression') return addItem(config, value, item, end);

  const isOneItem = flattens || value.type === 'StringLiteral';
  if (!isOneItem && !config.program) throw new Unsafe(config.file.path, `its \`${key}\` is not a list`);
  const [before, after] = isOneItem ? ['', ''] : ['...[', ' ?? []].flat()'];
  const name = property.shorthand ? `${key}: ` : '';
  const needsParentheses = !isOneItem && property.value.type === 'LogicalExpression';
  const [open, close] = needsParentheses ? ['(', ')'] : ['', ''];
  config.file.insert(startOf(property.value), `${name}[${end === 'first' ? `${item}, ` : ''}${before}${open}`);
  config.file.insert(endOf(property.value), `${close}${after}${end === 'last' ? `, ${item}` : ''}]`);
}
