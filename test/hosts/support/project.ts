// A consumer project outside the checkout: a fixture, its dependencies, and a real copy of powerseam.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { dependenciesOf, fixtureFolder, ROOT } from './installs.js';

export type Files = Record<string, string>;

export interface ProjectOptions {
  /** Written over the fixture's own, by path. */
  files?: Files;
  /** Merged into the fixture's package.json, such as `{ type: 'commonjs' }` or `{ powerseam: { … } }`. */
  packageJson?: object;
  /** The last step before the run, for what `files` cannot say, such as links. */
  arrange?(folder: string): void;
}

/** Hard links look like a real install to every resolver, and cost far less than copies. */
function linkTree(from: string, to: string, skipped?: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    if (entry.name === skipped) continue;
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else linkOrCopy(source, target);
  }
}

function linkOrCopy(source: string, target: string): void {
  try {
    fs.linkSync(source, target);
  } catch {
    fs.copyFileSync(source, target);
  }
}

/** With only the dependencies that it declares, so that a missing one shows. */
function installPowerseam(folder: string): void {
  for (const name of ['dist', 'jest', 'register']) fs.cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  fs.copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  const { packages } = JSON.parse(fs.readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  for (const [path, { dev }] of Object.entries<{ dev?: boolean }>(packages)) {
    if (path && !dev && fs.existsSync(join(ROOT, path))) linkTree(join(ROOT, path), join(folder, path), 'node_modules');
  }
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    const file = join(folder, path);
    fs.mkdirSync(dirname(file), { recursive: true });
    // Writing through a hard link would change the kept install.
    fs.rmSync(file, { force: true });
    fs.writeFileSync(file, text);
  }
}

/** Makes a project from fixtures/hosts/<fixture>, and removes it once `use` has finished with it. */
export async function withProject<Result>(
  fixture: string,
  { files = {}, packageJson, arrange }: ProjectOptions,
  use: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), `powerseam-${fixture}-`)));
  try {
    fs.cpSync(fixtureFolder(fixture), folder, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
    linkTree(dependenciesOf(fixture), join(folder, 'node_modules'));
    installPowerseam(join(folder, 'node_modules/powerseam'));
    const manifest = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
    writeFiles(folder, { 'package.json': JSON.stringify({ ...manifest, ...packageJson }), ...files });
    arrange?.(folder);
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
