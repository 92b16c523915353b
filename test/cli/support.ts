// Projects that share one install of every runner, and the command as a user runs it in them.
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as base } from 'vitest';
import { withProject, writeFiles, type Files } from '../hosts/support/project.js';
import { runNode, startNode } from '../hosts/support/run.js';

export type { Files };

export class Project {
  readonly folder: string;
  readonly command: string;

  constructor(home: string, files: Files) {
    this.folder = mkdtempSync(join(home, 'project-'));
    this.command = join(home, 'node_modules/powerseam/dist/cli.cjs');
    writeFiles(this.folder, files);
  }

  run(args: string[], { within = '', env = {} } = {}) {
    return runNode(join(this.folder, within), { args: [this.command, ...args], env });
  }

  start(args: string[]) {
    return startNode(this.folder, { args: [this.command, ...args] });
  }

  /** Every file, and every folder that is empty, but for what runners keep in node_modules. */
  get files(): Files {
    const entries = readdirSync(this.folder, { recursive: true, withFileTypes: true }).flatMap((entry) => {
      const path = join(entry.parentPath, entry.name);
      if (path.slice(this.folder.length).includes('node_modules')) return [];
      if (entry.isDirectory()) return readdirSync(path).length === 0 ? [[path, 'an empty folder']] : [];
      return [[path, readFileSync(path, 'utf8')]];
    });
    return Object.fromEntries(
      entries.map(([path, text]) => [path.slice(this.folder.length + 1).replaceAll('\\', '/'), text]),
    );
  }
}

export const test = base.extend<{ home: string; make: (files: Files) => Project }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
  home: [({}, use) => withProject('cli', {}, use), { scope: 'file' }],
  make: ({ home }, use) => use((files) => new Project(home, files)),
});

export const manifest = (script: string, rest: object = {}) => JSON.stringify({ scripts: { test: script }, ...rest });

const mapped = (files: Files, change: (text: string) => string): Files =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]));

/**
 * What `init` should insert stands between « and ». A file that is all between them is one that it should create.
 * This checks every byte, that the proof passes, and that nothing else is left.
 */
export async function expectInsertions(make: (files: Files) => Project, files: Files, args: string[] = []) {
  const existing = Object.entries(files).filter(([, text]) => !/^«[^»]*»$/.test(text));
  const project = make(mapped(Object.fromEntries(existing), (text) => text.replace(/«[^»]*»/g, '')));
  const { code, output } = await project.run(['init', '--yes', ...args]);

  expect(code, output).toBe(0);
  expect(output).toContain('A private function was stubbed');
  expect(project.files).toEqual(mapped(files, (text) => text.replace(/[«»]/g, '')));
  return { project, output };
}

export async function expectOnlyACheck(project: Project) {
  const before = project.files;
  const { code, output } = await project.run(['init']);

  expect(code, output).toBe(0);
  expect(output).toMatch(/set up already[^]*A private function was stubbed/);
  expect(project.files).toEqual(before);
}

/** A test of the project's own, which `init` must neither load nor run. */
export const UNTOUCHABLE = "throw new Error('A test of the project was loaded.');\n";
