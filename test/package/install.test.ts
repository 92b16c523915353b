import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makeFolder, node, removeFolder, root, succeed } from './commands.js';
import { gitUrlIn, tarballIn } from './origins.js';

const { version: vitestVersion } = JSON.parse(readFileSync(join(root, 'node_modules/vitest/package.json'), 'utf8'));
let folder: string;
let tarball: string;

beforeAll(async () => {
  folder = makeFolder('package');
  tarball = await tarballIn(folder);
});
afterAll(() => removeFolder(folder));

describe.each([
  { origin: 'the tarball', locate: async () => tarball },
  { origin: 'a git URL', locate: () => gitUrlIn(folder) },
])('installed in an empty folder from $origin', ({ origin, locate }) => {
  let project: string;

  beforeAll(async () => {
    project = join(folder, `from ${origin}`);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
    const quickly = ['--prefer-offline', '--no-audit', '--no-fund'];
    await succeed('npm', ['install', '--save-dev', ...quickly, await locate(), `vitest@${vitestVersion}`], project);
    cpSync(join(import.meta.dirname, 'consumer'), project, { recursive: true });
  });

  test('it runs a test with node --import powerseam/register --test', async () => {
    const { status, output } = await node(['--import', 'powerseam/register', '--test'], project);

    expect(status, output).toBe(0);
    expect(output).toMatch(/bills in euros and mails a receipt[^]*pass 1\n/);
    expect(output).not.toMatch(/warning/i);
  });

  test('it runs a test with Vitest', async () => {
    const { status, output } = await node(['node_modules/vitest/vitest.mjs', 'run'], project);

    expect(status, output).toBe(0);
    expect(output).toMatch(/Tests +1 passed \(1\)/);
    expect(output).not.toMatch(/warning/i);
  });
});

describe('the tarball', () => {
  test('gives publint nothing to report', async () => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
      strict: true,
    });

    expect(messages).toEqual([]);
  });

  test('has the right types for every entry, however it is resolved', async () => {
    const { status, output } = await node(
      [join(root, 'node_modules/@arethetypeswrong/cli/dist/index.js'), tarball],
      folder,
    );

    expect(status, output).toBe(0);
    expect(output).toContain('No problems found');
  });
});
