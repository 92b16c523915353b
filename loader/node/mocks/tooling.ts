// The runner and powerseam go on getting the real modules, and so do the packages that they are made of.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileKey } from '../../../src/paths.js';
import { manifestOf } from '../../project/resolve.js';
import { OWN_FOLDER, packageOf } from '../../project/selection.js';
import { readText } from '../../project/text.js';

const { existsSync, realpathSync } = fs;

function addPackage(manifest: string, folders: Set<string>): void {
  const folder = fileKey(dirname(manifest));
  if (folders.has(folder)) return;
  folders.add(folder);
  const { dependencies = {} } = JSON.parse(readText(manifest)) as { dependencies?: object };
  for (const name of Object.keys(dependencies)) {
    const found = manifestOf(name, manifest);
    if (found) addPackage(realpathSync(found), folders);
  }
}

function packageFolderOf(file: string): string | undefined {
  const [key, inner] = [fileKey(file), `/node_modules/${packageOf(file)}`];
  return packageOf(file) && key.slice(0, key.lastIndexOf(`${inner}/`) + inner.length);
}

/** `program` is the script that the process was started with. */
export function toolingOf(program: string | undefined): (file: string) => boolean {
  let folders: Set<string> | undefined;
  const findFolders = (): Set<string> => {
    const found = new Set<string>();
    const runner = program && existsSync(program) && packageFolderOf(realpathSync(program));
    for (const folder of runner ? [runner, dirname(OWN_FOLDER)] : [dirname(OWN_FOLDER)]) {
      if (existsSync(join(folder, 'package.json'))) addPackage(join(folder, 'package.json'), found);
    }
    return found;
  };
  return (file) => {
    const folder = packageFolderOf(file);
    return fileKey(file).startsWith(OWN_FOLDER) || (!!folder && (folders ??= findFolders()).has(folder));
  };
}
