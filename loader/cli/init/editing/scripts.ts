// Edits the scripts of a package.json.
import type { Node, ObjectExpression } from '@babel/types';
import type { Package } from '../project/packages.js';
import type { Word } from '../project/shell.js';
import { Unsafe, type Draft } from './draft.js';
import { addProperty } from './lists.js';
import { endOf, readConfig, startOf, textOf } from './syntax.js';
import { isObject, objectsOf, valuesUnder } from './values.js';

/** Puts words after one of a script's own. */
export function addToScript(draft: Draft, owner: Package, { place }: Word, words: string): void {
  if (!place) throw new Unsafe(owner.file, 'none of its scripts starts the runner by name');
  const config = readConfig(draft.open(owner.file));
  const literal = valuesUnder(config, config.exported, 'scripts', place.script)[0] as Node;
  // An escape in JSON is one character of the script.
  const characters = textOf(config, literal).match(/\\u....|\\.|[^]/g) ?? [];
  const offset = characters.slice(0, place.end + 1).join('').length;
  config.file.insert(startOf(literal) + offset, ` ${JSON.stringify(words).slice(1, -1)}`);
}

/** For a package that has no test script, or only the one that `npm init` writes. */
export function setTestScript(draft: Draft, owner: Package, command: string): void {
  const config = readConfig(draft.open(owner.file));
  const [scripts] = valuesUnder(config, config.exported, 'scripts');
  const [test] = valuesUnder(config, config.exported, 'scripts', 'test');
  const value = JSON.stringify(command);
  if (test) return config.file.insert(startOf(test), value, endOf(test) - startOf(test));
  if (!scripts) {
    return addProperty(config, objectsOf(config)[0] as ObjectExpression, 'scripts', `{\n\t"test": ${value}\n}`, 'last');
  }
  if (!isObject(scripts)) throw new Unsafe(owner.file, 'its `scripts` is not an object');
  addProperty(config, scripts, 'test', value, 'last');
}
