import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../hosts/support/project.js';
import { sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

const settings = (powerseam: object) => JSON.stringify({ type: 'module', powerseam });

function makeCached(cache: unknown = 'kept') {
  const made = makePackage({
    'package.json': settings({ cache }),
    'subject.ts':
      'class Holder { value?: number } export const keys = () => Object.keys(new Holder()); export const f = () => 1;',
    'main.ts': `
      import { when } from 'powerseam';
      import { f, keys } from './subject.js';
      const real = f();
      let stubbed;
      try { when(f).thenReturn(0); stubbed = f(); } catch (error) { stubbed = error.code; }
      console.log(JSON.stringify([real, stubbed, keys()]));`,
  });
  const entries = () => readdirSync(join(made.folder, 'kept')).map((name) => join(made.folder, 'kept', name));
  return { ...made, entries, result: () => made.observe('main.ts') };
}
const RIGHT = [1, 0, ['value']];

test('a second run writes nothing', async () => {
  const { entries, result } = makeCached();
  const written = () => entries().map((file) => [file, statSync(file).mtimeMs]);
  await result();
  const first = written();
  expect(first.length).toBeGreaterThanOrEqual(2);
  expect(await result()).toEqual(RIGHT);
  expect(written()).toEqual(first);
});

test('a change of source, compiler options or settings is seen, and an edit adds no entry', async () => {
  const { folder, entries, result } = makeCached();
  await result();
  const count = entries().length;
  writeFiles(folder, { 'subject.ts': readFileSync(join(folder, 'subject.ts'), 'utf8').replace('=> 1', '=> 2') });
  expect(await result()).toEqual([2, 0, ['value']]);
  writeFiles(folder, { 'tsconfig.json': '{ "compilerOptions": { "useDefineForClassFields": false } }' });
  expect(await result()).toEqual([2, 0, []]);
  expect(entries()).toHaveLength(count);
  writeFiles(folder, { 'package.json': settings({ cache: 'kept', exclude: ['subject.ts'] }) });
  expect(await result()).toEqual([2, 'NOT_PREPARED', []]);
});

test.each<[string, (text: string) => string]>([
  ['cut short', (text) => text.slice(0, text.length / 2)],
  ['empty', () => ''],
  ['altered', (text) => text.replace('( 1)', '( 7)').replace('real,', '7,')],
])('an entry that is %s is ignored', async (_, damage) => {
  const { entries, result } = makeCached();
  await result();
  for (const file of entries()) writeFileSync(file, damage(readFileSync(file, 'utf8')));
  expect(await result()).toEqual(RIGHT);
});

test('a folder that cannot be written fails nothing', async () => {
  expect(await makeCached('subject.ts/below-a-file').result()).toEqual(RIGHT);
});

test('with cache: false nothing is kept', async () => {
  const { folder, result } = makeCached(false);
  writeFiles(folder, { 'node_modules/.keep': '' });
  expect(await result()).toEqual(RIGHT);
  expect(readdirSync(join(folder, 'node_modules'))).toEqual(['.keep']);
});

test('many processes can fill it at once', async () => {
  const { result, entries } = makeCached();
  expect(await Promise.all(Array.from({ length: 6 }, result))).toEqual(Array(6).fill(RIGHT));
  expect(entries().filter((file) => !file.endsWith('.powerseam'))).toEqual([]);
});

test("old entries and a killed process's leavings are removed, and the user's own files are not", async () => {
  const { folder, result } = makeCached();
  const entry = `kept/${'a'.repeat(40)}.powerseam`;
  const paths = [entry, `${entry}.00000000-0000-0000-0000-000000000000`, 'kept/notes.txt'];
  writeFiles(folder, Object.fromEntries(paths.map((path) => [path, 'old'])));
  for (const path of paths) utimesSync(join(folder, path), 0, 0);
  expect(await result()).toEqual(RIGHT);
  expect(paths.map((path) => existsSync(join(folder, path)))).toEqual([false, false, true]);
});
