// Reads the built declarations, since they are what a user's editor shows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as powerseam from 'powerseam';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../package/commands.js';
import { readPages } from './harness/pages.js';

type Entry = { import?: { types: string } };
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.entries<Entry>(exports).flatMap(([entry, { import: files }]) =>
  files ? { entry: `powerseam${entry.slice(1)}`, file: join(root, files.types) } : [],
);
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: [], lib: ['lib.es5.d.ts'] },
);
const checker = program.getTypeChecker();

function exportsOf(file: string) {
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${file} is missing, or is no module.`);
  return checker.getExportsOfModule(module).map((symbol) => ({
    name: symbol.name,
    declared: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  }));
}

const pages = readPages();
const reference = pages.flatMap(({ path, text }) => (path.startsWith('docs/reference/') ? text : [])).join('\n');

test.for(entries)('every export of $entry has a doc comment', ({ file }) => {
  const bare = exportsOf(file).filter(({ declared }) => declared.getDocumentationComment(checker).length === 0);

  expect(bare.map(({ name }) => name)).toEqual([]);
});

test('the reference names everything that the package exports', () => {
  const names = Object.keys(powerseam);

  expect(names).toContain('mockStatic');
  expect(names.filter((name) => !new RegExp(`[\`(]${name}[\`(.<]`).test(reference))).toEqual([]);
});

test('the page of errors has a heading for each code, and no other', () => {
  const codes = exportsOf(entries[0].file).find(({ name }) => name === 'UsageErrorCode')!.declared;
  const { types } = checker.getDeclaredTypeOfSymbol(codes) as ts.UnionType;
  const page = pages.find(({ path }) => path === 'docs/reference/errors.md')!;

  expect(page.text.match(/(?<=^### )[A-Z_]+$/gm)?.sort()).toEqual(
    types.map((type) => (type as ts.StringLiteralType).value).sort(),
  );
});
