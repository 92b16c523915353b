// Reads README.md and docs/ into blocks, links and anchors.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import Slugger from 'github-slugger';
import { marked } from 'marked';
import { root } from '../../package/commands.js';

export interface Block {
  language: string;
  text: string;
  file?: string;
  failure?: string;
}

export interface Page {
  /** From the root, with forward slashes. */
  path: string;
  text: string;
  blocks: Block[];
  links: string[];
  anchors: string[];
}

/** Paths from `folder`, without what is installed or generated there. */
export function filesUnder(folder: string, base = folder): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(node_modules|dist|coverage|\..*)$/.test(entry.name)) return [];
    if (entry.isDirectory()) return filesUnder(path, base);
    return entry.isFile() ? [relative(base, path).replaceAll('\\', '/')] : [];
  });
}

function readPage(path: string): Page {
  const page: Page = { path, text: readFileSync(join(root, path), 'utf8'), blocks: [], links: [], anchors: [] };
  const slugger = new Slugger();
  marked.walkTokens(marked.lexer(page.text), (token) => {
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type === 'heading') page.anchors.push(slugger.slug(token.text));
    if (token.type !== 'code') return;
    const [language, ...attributes] = (token.lang ?? '').split(/\s+/);
    const { file, failure } = Object.fromEntries(attributes.map((attribute: string) => attribute.split('=')));
    page.blocks.push({ language, text: token.text, file, failure });
  });
  return page;
}

export const readPages = (): Page[] =>
  ['README.md', ...filesUnder(join(root, 'docs'), root).filter((path) => path.endsWith('.md'))].map(readPage);
