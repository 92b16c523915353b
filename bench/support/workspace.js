// A folder outside the checkout in which powerseam is installed as a user has it, beside the peers.
import { spawn, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const BENCH = fileURLToPath(new URL('..', import.meta.url));
export const ROOT = join(BENCH, '..');

export function createWorkspace(binary) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'powerseam-bench-')));
  const installed = join(root, 'node_modules/powerseam');
  fs.cpSync(join(ROOT, 'dist'), join(installed, 'dist'), { recursive: true });
  fs.copyFileSync(join(ROOT, 'package.json'), join(installed, 'package.json'));
  fs.symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'));
  fs.cpSync(join(BENCH, 'node_modules'), join(root, 'node_modules'), { recursive: true, verbatimSymlinks: true });
  for (const folder of ['workloads', 'support'])
    fs.cpSync(join(BENCH, folder), join(root, folder), { recursive: true });

  const write = (files, folder = '.') => {
    for (const [path, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(root, folder, path)), { recursive: true });
      fs.writeFileSync(join(root, folder, path), text);
    }
  };
  // The workloads measure and are not measured, so they are left as written.
  write({ 'package.json': JSON.stringify({ type: 'module', powerseam: { exclude: ['workloads', 'support'] } }) });

  async function run(args, { cwd = '.', env, watchesMemory } = {}) {
    const start = performance.now();
    const child = spawn(binary, args, { cwd: resolve(root, cwd), env: { ...process.env, NO_COLOR: '1', ...env } });
    let [output, bytes] = ['', 0];
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    const watcher = watchesMemory && setInterval(() => (bytes = Math.max(bytes, memoryOfTree(child.pid))), 100);
    const [code] = await once(child, 'close');
    clearInterval(watcher);
    if (code !== 0) throw new Error(`node ${args.join(' ')} exited with ${code}:\n${output.slice(-4000)}`);
    return { output, bytes, milliseconds: performance.now() - start };
  }

  return {
    root,
    write,
    run,
    /** Runs a workload, and gives what it reported. */
    measure: async (args, options) => JSON.parse(/^result: (.*)$/m.exec((await run(args, options)).output)[1]),
    remove: () => fs.rmSync(root, { recursive: true, force: true }),
  };
}

function memoryOfTree(pid) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const total = (parent) =>
    rows.reduce(
      (sum, [id, parentId, size]) => sum + (id === parent ? size * 1024 : parentId === parent ? total(id) : 0),
      0,
    );
  return total(pid);
}
