// The project's packages, and what is installed for them.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { parse as parseYaml } from 'yaml';
import { findIn, findUp, foldersUpFrom, isFile, readText, withoutMark } from '../../files.js';
import { Refusal } from '../../refusal.js';
import { shown } from '../../terminal.js';

interface Manifest {
  version?: string;
  type?: string;
  packageManager?: string;
  scripts?: Record<string, unknown>;
  workspaces?: string[] | { packages?: string[] };
  dependencies?: object;
  devDependencies?: object;
  [key: string]: unknown;
}

export interface Package {
  folder: string;
  /** Its package.json. */
  file: string;
  manifest: Manifest;
}

function readData<Data>(file: string, parse: (text: string) => unknown): Data {
  const { text } = readText(file);
  try {
    return { ...(parse(withoutMark(text)) as Data) };
  } catch (error) {
    throw new Refusal(`Cannot read ${shown(file)}: ${(error as Error).message}`);
  }
}

const readPackage = (file: string): Package => ({ folder: dirname(file), file, manifest: readData(file, JSON.parse) });

export function packageAround(folder: string): Package | undefined {
  const file = findUp(folder, ['package.json']);
  return file ? readPackage(file) : undefined;
}

/** The packages of an npm, Yarn or pnpm workspace. There are none if this is not the root of one. */
export function membersOf({ folder, manifest: { workspaces } }: Package): Package[] {
  const pnpm = findIn(folder, ['pnpm-workspace.yaml']);
  const listed = pnpm ? readData<{ packages?: string[] }>(pnpm, parseYaml) : workspaces;
  const globs = (Array.isArray(listed) ? listed : listed?.packages) ?? [];
  const patterns = globs.map((glob) => `${glob.replace(/\/$/, '')}/package.json`);
  return globSync(patterns, { cwd: folder, ignore: ['**/node_modules/**'] })
    .sort()
    .map((file) => readPackage(join(folder, file)))
    .filter((member) => member.folder !== folder);
}

export function workspaceAround(member: Package): Package | undefined {
  for (const folder of foldersUpFrom(member.folder).slice(1)) {
    const root = isFile(join(folder, 'package.json')) ? packageAround(folder) : undefined;
    if (root && membersOf(root).some((each) => each.folder === member.folder)) return root;
  }
  return undefined;
}

export const dependsOn = ({ manifest }: Package, name: string): boolean =>
  Object.hasOwn({ ...manifest.dependencies, ...manifest.devDependencies }, name);

export function installedPackage(folder: string, name: string): Package | undefined {
  // A package's `exports` may hide its package.json from `resolve`, which only Yarn's Plug'n'Play needs.
  const file = findUp(folder, [`node_modules/${name}/package.json`]);
  if (file) return readPackage(file);
  try {
    return readPackage(createRequire(join(folder, 'package.json')).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

const MANAGERS = [
  { name: 'pnpm', files: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], add: 'pnpm add --save-dev', run: 'pnpm exec' },
  { name: 'yarn', files: ['yarn.lock'], add: 'yarn add --dev', run: 'yarn' },
];
const NPM = { name: 'npm', files: ['package-lock.json'], add: 'npm install --save-dev', run: 'npx' };

/** The words of the project's package manager, for the commands that we suggest. */
export function managerOf({ folder, manifest }: Package): typeof NPM {
  const all = [...MANAGERS, NPM];
  const declared = all.find(({ name }) => manifest.packageManager?.startsWith(`${name}@`));
  const locking = foldersUpFrom(folder).flatMap((each) => all.filter(({ files }) => findIn(each, files)));
  return declared ?? locking[0] ?? NPM;
}
