import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../package/commands.js';
import { readPages, type Page } from './harness/pages.js';

const pages = readPages();
const pageAt = (path: string) => pages.find((page) => page.path === path);

/** Links to other sites are not followed, so that the test needs no network. */
function localLinks(page: Page) {
  return page.links
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [target, anchor] = decodeURI(link).split('#');
      return { link, anchor, path: target ? posix.join(posix.dirname(page.path), target) : page.path };
    });
}

test.for(pages)('the links of $path lead to files and headings that exist', (page) => {
  const broken = localLinks(page).filter(
    ({ path, anchor }) => !existsSync(join(root, path)) || (anchor && pageAt(path)?.anchors.includes(anchor) === false),
  );

  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('every page can be reached from the README', () => {
  const reached = new Set([pageAt('README.md')]);
  for (const page of reached) for (const { path } of page ? localLinks(page) : []) reached.add(pageAt(path));

  expect(pages.filter((page) => !reached.has(page)).map(({ path }) => path)).toEqual([]);
});
