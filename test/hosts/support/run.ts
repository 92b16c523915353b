// Runs a real runner, as a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { CURRENT_NODE, nodeBinary } from './installs.js';
import { withProject, type ProjectOptions } from './project.js';
import { REPORT, type TestResult } from './reports.js';

export interface Host extends ProjectOptions {
  name: string;
  /** A folder of fixtures/hosts. */
  fixture: string;
  /** What follows `node`. It must make the runner write `REPORT`. The test files are added at the end. */
  args: string[];
  env?: Record<string, string>;
  readReport(report: any): TestResult[];
}

export interface RunOptions {
  /** Added to the host's own. */
  args?: string[];
  /** A major version. */
  node?: number;
  env?: Record<string, string>;
}

export interface Run {
  code: number | null;
  /** Standard output and standard error together. */
  output: string;
  /** Empty if the runner wrote no report. */
  tests: TestResult[];
}

/** What the runner of these tests has set, which the runner under test would obey. */
const INHERITED = /^(VITEST|JEST|TINYPOOL|NODE_(OPTIONS|ENV|PATH|TEST|V8)|FORCE_COLOR$|(TEST|MODE|DEV|PROD|SSR)$)/;
const HANG_LIMIT = 15 * 60_000;

/** Starts `node` in a project. For a process that stays, such as a watcher; the caller ends it. */
export function startNode(folder: string, { args = [], node = CURRENT_NODE, env }: RunOptions) {
  const binary = nodeBinary(node);
  const clean = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  const child = spawn(binary, args, {
    cwd: folder,
    env: { ...clean, PATH: dirname(binary) + delimiter + process.env.PATH, NO_COLOR: '1', ...env },
    timeout: HANG_LIMIT,
  });
  const started = { child, output: '', closed: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (started.output += text));
  }
  return started;
}

export async function runNode(folder: string, options: RunOptions): Promise<Omit<Run, 'tests'>> {
  const started = startNode(folder, options);
  started.child.stdin.end();
  const [code] = await started.closed;
  return { code, output: started.output };
}

/** Runs a host in a project that exists already. */
export async function runIn(folder: string, host: Host, { args = [], node, env }: RunOptions = {}): Promise<Run> {
  const report = join(folder, REPORT);
  rmSync(report, { force: true });
  const run = await runNode(folder, { args: [...host.args, ...args], node, env: { ...host.env, ...env } });
  const text = existsSync(report) && readFileSync(report, 'utf8');
  return { ...run, tests: text ? host.readReport(JSON.parse(text)) : [] };
}

/** Makes the host's project with these additions. Test files there import their runner from `./runner.js`. */
export function withHost<Result>(
  host: Host,
  { files, packageJson, arrange }: ProjectOptions,
  use: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const project: ProjectOptions = {
    files: { ...host.files, ...files },
    packageJson: { ...host.packageJson, ...packageJson },
    arrange(folder) {
      host.arrange?.(folder);
      arrange?.(folder);
    },
  };
  return withProject(host.fixture, project, use);
}

export const specsAmong = (paths: string[]) => paths.filter((path) => /\.spec\.[cm]?[jt]sx?$/.test(path));

/**
 * Makes a project with these files, and runs the host on those named `*.spec.*`.
 *
 * @example
 * const { code, tests } = await runHost(mocha, { files: { 'a.spec.ts': source }, args: ['--parallel'] });
 */
export function runHost(host: Host, options: ProjectOptions & RunOptions): Promise<Run> {
  const args = [...(options.args ?? []), ...specsAmong(Object.keys(options.files ?? {}))];
  return withHost(host, options, (folder) => runIn(folder, host, { ...options, args }));
}
