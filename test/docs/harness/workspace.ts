// Writes projects side by side in a temporary folder, where they share one node_modules.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, root, succeed } from '../../package/commands.js';
import { PEERS, type Project } from './projects.js';

const PEER_NAMES = ['esmock', 'rewire', 'sinon'];
const PACKAGES = new Map([
  ['powerseam', root],
  ...['vitest', 'vite', '@types/node'].map((name) => [name, join(root, 'node_modules', name)] as const),
  ...PEER_NAMES.map((name) => [name, join(PEERS, 'node_modules', name)] as const),
]);

const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    lib: ['esnext'],
    module: 'nodenext',
    types: ['node', 'vite/client'],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  },
};

export async function installPeers(): Promise<void> {
  if (PEER_NAMES.every((name) => existsSync(join(PEERS, 'node_modules', name)))) return;
  await succeed('npm', ['ci', '--ignore-scripts', '--include=dev'], PEERS);
}

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

export function writeWorkspace(projects: Project[]): string {
  const workspace = makeFolder('docs');
  write(join(workspace, 'package.json'), JSON.stringify({ type: 'module' }));
  write(join(workspace, 'tsconfig.json'), JSON.stringify(TSCONFIG));
  mkdirSync(join(workspace, 'node_modules/@types'), { recursive: true });
  for (const [name, home] of PACKAGES) {
    if (existsSync(home)) symlinkSync(home, join(workspace, 'node_modules', name), 'junction');
  }
  for (const { folder, files } of projects) {
    for (const [file, text] of files) write(join(workspace, folder, file), text);
    const manifest = { type: 'module', ...JSON.parse(files.get('package.json') ?? '{}') };
    write(join(workspace, folder, 'package.json'), JSON.stringify(manifest));
  }
  return workspace;
}
