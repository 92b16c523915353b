// Runs commands as a user would at a terminal, away from the runner that these tests are in.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export const root = join(import.meta.dirname, '../..');

export interface Outcome {
  status: number | null;
  output: string;
}

const OF_THIS_RUN = /^(VITEST|NODE_ENV$|NODE_TEST_CONTEXT$|FORCE_COLOR$|npm_config_local_prefix$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THIS_RUN.test(name)));

export async function run(command: string, args: string[], cwd: string): Promise<Outcome> {
  const shell = command === 'npm' && process.platform === 'win32';
  const child = spawn(command, args, { cwd, env, shell, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { status, output: stripVTControlCharacters(output) };
}

export const node = (args: string[], cwd: string) => run(process.execPath, args, cwd);

/** Gives the output of a command that must succeed. */
export async function succeed(command: string, args: string[], cwd: string): Promise<string> {
  const { status, output } = await run(command, args, cwd);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${output}`);
  return output;
}

export const makeFolder = (name: string) => realpathSync(mkdtempSync(join(tmpdir(), `powerseam-${name}-`)));

export const removeFolder = (folder: string) => rmSync(folder, { recursive: true, force: true });
