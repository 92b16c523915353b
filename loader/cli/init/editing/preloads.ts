// Puts a module first among those that a runner's config has it load.
import type { ObjectExpression } from '@babel/types';
import { withoutMark } from '../../files.js';
import { Unsafe, type DraftFile } from './draft.js';
import { addProperty, addToList, stringIn } from './lists.js';
import { readConfig } from './syntax.js';
import { objectsOf, stringsAmong, valuesUnder } from './values.js';
import { addToYamlList } from './yaml.js';

export interface Preload {
  /** Where the runner's config is, within a package.json. */
  section?: string;
  key: string;
  module: string;
}

const isOurs = (module: unknown): boolean => /(^|\/)powerseam\/(register|mocha)$/.test(String(module));

export function addPreload(file: DraftFile, { section, key, module }: Preload): void {
  if (/\.ya?ml$/.test(file.path)) return addToYamlList(file, key, module, isOurs);
  if (withoutMark(file.text).trim() === '') throw new Unsafe(file.path, 'it is empty');
  const config = readConfig(file);
  const item = stringIn(config, module);
  const nodes = section ? valuesUnder(config, config.exported, section) : config.exported;
  if (section && nodes.length === 0) {
    return addProperty(
      config,
      objectsOf(config)[0] as ObjectExpression,
      section,
      `{\n\t"${key}": [${item}]\n}`,
      'last',
    );
  }
  for (const object of objectsOf(config, nodes)) {
    if (stringsAmong(valuesUnder(config, [object], key)).some(isOurs)) continue;
    addToList(config, object, { key, item, end: 'first' });
  }
}
