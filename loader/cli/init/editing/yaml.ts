// Puts an item first in a list of a YAML file. The library would lay the whole file out anew, so it only finds the place.
import { isMap, isScalar, isSeq, parseDocument, type Range } from 'yaml';
import { Unsafe, type DraftFile } from './draft.js';

export function addToYamlList(file: DraftFile, key: string, item: string, isSame: (other: unknown) => boolean): void {
  const { contents, errors } = parseDocument(file.text);
  const [error] = errors;
  if (error) throw new Unsafe(file.path, `it has a syntax error on line ${error.linePos?.[0].line} (${error.code})`);
  if (contents && !isMap(contents)) throw new Unsafe(file.path, 'it does not hold keys and values');

  const lineBefore = (at: number): string => /[^\r\n\uFEFF]*$/.exec(file.text.slice(0, at))?.[0] ?? '';
  const pair = contents?.items.find((each) => isScalar(each.key) && each.key.value === key);
  if (!pair) {
    if (contents?.flow)
      return file.insert(contents.range[0] + 1, `"${key}": ["${item}"]${contents.items.length > 0 ? ', ' : ''}`);
    const indent = contents ? lineBefore(contents.range[0]) : '';
    const at = contents ? contents.range[1] : file.text.length;
    const lines = `${indent}${key}:\n${indent}  - ${item}`;
    return file.insert(at, lineBefore(at) === '' ? `${lines}\n` : `\n${lines}`);
  }

  const { value } = pair;
  if ([value?.toJSON()].flat().some(isSame)) return;
  const [start, end] = value?.range ?? ([0, 0, 0] as Range);
  if (isSeq(value) && value.flow) return file.insert(start + 1, `'${item}'${value.items.length > 0 ? ', ' : ''}`);
  if (isSeq(value)) return file.insert(start, `- ${item}\n${lineBefore(start)}`);
  // Within brackets, these would mean something else.
  const isPlain =
    isScalar(value) && typeof value.value === 'string' && !/^[>|]|[,[\]{}]/.test(file.text.slice(start, end));
  if (!isPlain) throw new Unsafe(file.path, `its \`${key}\` is neither a list nor a plain name`);
  file.insert(start, `['${item}', `);
  file.insert(end, ']');
}
