// Runs every example in README.md and docs/. A fenced block of js, ts or json (or jsx, tsx, mjs, cjs, mts, cts, vue)
// must be one of the first two kinds below, or this fails.
//
// 1. A FILE:  ```ts file=src/rates.ts
//    Each page becomes a project of its own, made of its files. Blocks that give one name are joined, in order.
//    - A `*.test.*` file is run by the runner that it imports, `vitest` or `node:test`, and by Jest if it imports
//      neither. It runs with powerseam only if it imports that, so the other tools' examples run on their own.
//    - `package.json` and `vitest.config.ts` configure the page's project, and a test must import every other file.
//    - TypeScript files must also pass a strict type check.
// 2. A QUOTATION: a fence with no `file=`
//    Its lines, indentation aside, must be consecutive lines of a file in a folder whose code the tests run: see
//    harness/quotations.ts. This is how the pages of docs/hosts/ show the set-up of the projects in fixtures/.
// 3. A FAILURE:  ```text failure=test/wrong.test.ts
//    That test file of the page must fail, and its message must hold this text.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { node, removeFolder, root } from '../package/commands.js';
import { readPages } from './harness/pages.js';
import { peerClaims, projectOf, unusedFiles } from './harness/projects.js';
import { isQuotation, trimLines } from './harness/quotations.js';
import { runTests, type Results } from './harness/runners.js';
import { installPeers, writeWorkspace } from './harness/workspace.js';

const CODE = /^([cm]?[jt]s|[jt]sx|javascript|typescript|jsonc?|vue)$/;

const pages = readPages();
const projects = [...pages.map(projectOf), peerClaims()].filter(({ files }) => files.size > 0);
let workspace: string;
let results: Results;

beforeAll(async () => {
  await installPeers();
  workspace = writeWorkspace(projects);
  results = await runTests(workspace, projects);
});
afterAll(() => workspace && removeFolder(workspace));

test.for(pages)('$path shows no code that nothing runs', (page) => {
  const loose = page.blocks.filter(({ language, file, text }) => CODE.test(language) && !file && !isQuotation(text));

  expect(loose.map(({ text }) => text)).toEqual([]);
  expect(unusedFiles(projectOf(page))).toEqual([]);
});

test('a block that nothing runs is noticed', () => {
  const blocks = [{ language: 'js', file: 'src/orphan.js', text: 'export const orphan = 1;' }];

  expect(isQuotation(blocks[0].text)).toBe(false);
  expect(unusedFiles(projectOf({ ...pages[0], blocks: [...pages[0].blocks, ...blocks] }))).toEqual(['src/orphan.js']);
});

describe.for(projects)('in $origin', (project) => {
  for (const { file } of project.tests.filter(({ file }) => !project.failures.has(file))) {
    test(`${file} passes`, () => {
      const { passed, output } = results.of(project, file);

      expect(passed, output).toBe(true);
    });
  }

  for (const [file, message] of project.failures) {
    test(`${file} fails with the message that is shown`, () => {
      const { passed, output } = results.of(project, file);

      expect(passed).toBe(false);
      expect(trimLines(output), output).toContain(trimLines(message));
    });
  }
});

test('the examples in TypeScript compile under strict', async () => {
  expect(await node([`${root}/node_modules/typescript/bin/tsc`], workspace)).toEqual({ status: 0, output: '' });
});
