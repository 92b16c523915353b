// Runs a command as a package manager would run a script, and never waits for it without end.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { foldersUpFrom } from '../../files.js';

export interface Outcome {
  command: string;
  succeeded: boolean;
  stdout: string;
  /** Standard output and standard error together. */
  output: string;
}

const PATIENCE_MINUTES = 5;
const isWindows = process.platform === 'win32';

/** A runner's workers go with it. */
function stop({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (isWindows) return void spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']);
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // All of them have ended already.
  }
}

function environmentFor(folder: string): NodeJS.ProcessEnv {
  const key = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const programs = foldersUpFrom(folder).map((each) => join(each, 'node_modules/.bin'));
  // Within another run of node:test, a new one would run nothing.
  return { ...process.env, NODE_TEST_CONTEXT: undefined, [key]: [...programs, process.env[key]].join(delimiter) };
}

export async function runCommand(command: string, folder: string): Promise<Outcome> {
  const child = spawn(command, {
    cwd: folder,
    env: environmentFor(folder),
    shell: true,
    detached: !isWindows,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let [stdout, output] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const end = (): void => stop(child);
  const timer = setTimeout(() => {
    output += `\nIt was stopped after ${PATIENCE_MINUTES} minutes.`;
    end();
  }, PATIENCE_MINUTES * 60_000);
  process.prependOnceListener('exit', end);
  // A server that the project's set-up has left running would hold the pipes open.
  child.once('exit', end);
  try {
    const [code] = (await once(child, 'close')) as [number | null];
    return { command, succeeded: code === 0, stdout, output: stripVTControlCharacters(output) };
  } finally {
    clearTimeout(timer);
    process.off('exit', end);
  }
}
