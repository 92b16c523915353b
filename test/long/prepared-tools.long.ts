// Runs large programs on our own source, as they are and with their code and their dependencies' prepared.
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';
import { withProject, type Files } from '../hosts/support/project.js';
import { runNode } from '../hosts/support/run.js';

const installed = (path: string) => join(ROOT, 'node_modules', path);

const lock = JSON.parse(fs.readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
const EVERY_PACKAGE = Object.keys(lock.packages).flatMap((path) => path.split('node_modules/').pop() || []);

function takeFiles(folder: string): Files {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  // As latin1, equal text means equal bytes.
  const files = Object.fromEntries(paths.map((path) => [relative(folder, path), fs.readFileSync(path, 'latin1')]));
  fs.rmSync(folder, { recursive: true });
  return files;
}

/** The tool may read and write under `work/`, which starts as a copy of `inputs` each time. */
function runBothWays(args: string[], inputs: string[], files: Files = {}) {
  const packageJson = { powerseam: { packages: EVERY_PACKAGE, cache: false } };
  return withProject('node', { files, packageJson }, async (folder) => {
    for (const input of inputs) fs.cpSync(join(ROOT, input), join(folder, 'input', input), { recursive: true });

    async function run(setUp: string[]) {
      fs.cpSync(join(folder, 'input'), join(folder, 'work'), { recursive: true });
      const report = ['--require', join(ROOT, 'test/long/report-prepared.cjs')];
      const { code, output } = await runNode(folder, { args: [...report, ...setUp, ...args] });
      const scripts: string[] = JSON.parse(fs.readFileSync(join(folder, 'prepared.json'), 'utf8'));
      return { scripts, result: { code, output, files: takeFiles(join(folder, 'work')) } };
    }

    const plain = await run([]);
    const prepared = await run(['--import', 'powerseam/register']);
    const input = takeFiles(join(folder, 'input'));
    const written = Object.keys(plain.result.files).filter((path) => plain.result.files[path] !== input[path]);
    console.log(
      `${prepared.scripts.length} scripts prepared, ${Object.keys(input).length} files in, ` +
        `${written.length} files written, ${plain.result.output.length} characters printed`,
    );
    expect(plain.scripts).toEqual([]);
    return { plain: plain.result, prepared: prepared.result, scripts: prepared.scripts, written };
  });
}

test('a prepared TypeScript checks and emits the same', async () => {
  const { plain, prepared, scripts, written } = await runBothWays(
    [installed('typescript/bin/tsc'), '--pretty'],
    ['src'],
    {
      'tsconfig.json': JSON.stringify({
        extends: join(ROOT, 'tsconfig.json'),
        include: ['work/src'],
        compilerOptions: {
          rootDir: 'work/src',
          outDir: 'work/out',
          typeRoots: [installed('@types')],
          // These give it classes and async functions to lower, and errors to report.
          target: 'es2015',
          exactOptionalPropertyTypes: true,
          declaration: true,
          declarationMap: true,
          sourceMap: true,
        },
      }),
    },
  );

  expect(prepared).toEqual(plain);
  expect(scripts).toContain('typescript/lib/_tsc.js');
  expect(written).toEqual(expect.arrayContaining([join('out', 'index.js'), join('out', 'index.d.ts')]));
  expect(plain.output).toMatch(/Found \d+ errors/);
});

test('a prepared Prettier formats the same', async () => {
  const style = ['--print-width=60', '--no-semi', '--use-tabs', '--prose-wrap=always'];
  const { plain, prepared, scripts, written } = await runBothWays(
    // At the usual level it prints how long each file took.
    [installed('prettier/bin/prettier.cjs'), '--write', '--log-level=warn', ...style, 'work'],
    ['src', 'loader', 'scripts', 'docs', 'README.md', 'package.json'],
  );

  expect(prepared).toEqual(plain);
  expect(scripts).toEqual(expect.arrayContaining(['prettier/index.mjs', 'prettier/plugins/typescript.mjs']));
  expect(written).toEqual(expect.arrayContaining([join('src', 'protocol.ts'), 'README.md', 'package.json']));
  expect(plain.code).toBe(0);
});

test('a prepared ESLint reports and fixes the same, with every rule on', async () => {
  const { plain, prepared, scripts, written } = await runBothWays(
    [installed('eslint/bin/eslint.js'), '--fix', 'work'],
    ['src', 'scripts'],
    {
      'eslint.config.js': `
        import { createRequire } from 'node:module';
        const require = createRequire(${JSON.stringify(pathToFileURL(join(ROOT, 'package.json')))});
        export default [require('@eslint/js').configs.all, ...require('typescript-eslint').configs.strict];
      `,
    },
  );

  expect(prepared).toEqual(plain);
  expect(scripts).toEqual(expect.arrayContaining(['eslint/lib/linter/linter.js', 'typescript/lib/typescript.js']));
  expect(written.length).toBeGreaterThan(10);
  expect(plain.output).toMatch(/\d{3,} problems/);
});
