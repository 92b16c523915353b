// The two ways in which a user gets the package. Each makes what it needs in the given folder.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root, succeed } from './commands.js';

export async function tarballIn(folder: string): Promise<string> {
  await succeed('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], root);
  return join(folder, readdirSync(folder).find((name) => name.endsWith('.tgz')) as string);
}

/** The working tree's sources with no dist/, so that npm has to build them. */
export async function gitUrlIn(folder: string): Promise<string> {
  const repository = join(folder, 'repository');
  const { files } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { files: string[] };
  const sources = [
    'package.json',
    'package-lock.json',
    '.npmrc',
    '.gitignore',
    'tsconfig.json',
    'src',
    'loader',
    'scripts',
  ];
  for (const entry of [...sources, ...files.filter((name) => name !== 'dist')]) {
    cpSync(join(root, entry), join(repository, entry), { recursive: true });
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.test', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Sources']]) {
    await succeed('git', args, repository);
  }
  return `git+${pathToFileURL(repository)}`;
}
