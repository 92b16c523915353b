// Files as people save them, and where they keep them.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { REGISTER, sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

const CLEAN = {
  'package.json': '{\n  "type": "module",\n  "powerseam": { "exclude": ["vendor"] }\n}\n',
  'tsconfig.json': '{\n  "compilerOptions": {\n    "paths": { "@rates": ["./rates.js"] }\n  }\n}\n',
  'vendor/left.js': 'export function left() {}\n',
  'rates.js':
    'const größe = (\n  { a } = {},\n) => 1;\nexport const total = () =>\n  größe();\nexport const line = () => new Error().stack.match(/:(\\d+):\\d+/)[1];\n',
  'legacy.cjs': "'use strict'\nfunction inner() {\n  return 1\n}\nexports.outer = () => inner()\n",
  'main.ts': `import { when, whenPrivate } from 'powerseam';
import * as rates from '@rates';
import legacy from './legacy.cjs';
import { left } from './vendor/left.js';
whenPrivate(rates, 'größe').thenReturn(2);
whenPrivate(legacy, 'inner').thenReturn(3);
let code;
try { when(left).thenReturn(); } catch (error) { code = error.code; }
console.log(JSON.stringify([rates.total(), legacy.outer(), rates.line(), code]));
`,
};
const EXPECTED = [2, 3, '6', 'NOT_PREPARED'];

const isSource = (path: string) => !path.endsWith('.json');
const SAVED: Record<string, (text: string, path: string) => string> = {
  'as they should be': (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with tabs': (text) => text.replaceAll('  ', '\t'),
  'with no final newline': (text) => text.trimEnd(),
  'with a comment as the last line': (text, path) => (path === 'package.json' ? text : `${text}// the end`),
  'with trailing commas in tsconfig.json': (text, path) =>
    path === 'tsconfig.json' ? text.replace('] }', '], /* too */ },') : text,
  'with a hashbang': (text, path) => (isSource(path) && path !== 'rates.js' ? `#!/usr/bin/env node\n${text}` : text),
};

test.each(Object.entries(SAVED))('files saved %s give the same result', async (_, save) => {
  const files = Object.fromEntries(Object.entries(CLEAN).map(([path, text]) => [path, save(text, path)]));
  expect(await makePackage(files).observe('main.ts')).toEqual(EXPECTED);
});

describe('a file has one identity', () => {
  const files = {
    'real/server.js': "throw new Error('loads');\nexport const f = () => 1;\nexport const g = () => f();",
    'main.js': `
      import { importFresh, suppressStaticInitializationFor, when } from 'powerseam';
      import * as viaLink from './link/server.js';
      import * as direct from './real/server.js';
      suppressStaticInitializationFor('./link/server.js');
      const fresh = await importFresh(() => import('./link/server.js'), { suppress: true });
      when(viaLink.f).thenReturn(2);
      console.log(JSON.stringify([direct.g(), fresh.g()]));`,
  };

  test.each(['with space', 'a#b', '100%25', 'c++', 'café', `it's "quoted"`])(
    'through a link, in the folder %s',
    async (name) => {
      const { folder, observe } = makePackage(files, name);
      symlinkSync(join(folder, 'real'), join(folder, 'link'));
      expect(await observe('main.js')).toEqual([2, 1]);
    },
  );
});

test('modules that import each other, and call a hoisted function first, run as written', async () => {
  const { observe } = makePackage({
    'a.js':
      "import { early } from './b.js';\nexport function hoisted({ x } = { x: new Array(2) }) { return x.length; }\nconsole.log(early);",
    'b.js': "import { hoisted } from './a.js';\nexport const early = hoisted();",
  });
  expect(await observe('a.js')).toBe(2);
});

test('a module gains no export, and a plain script prints nothing extra', async () => {
  const { observe } = makePackage({
    'subject.js': 'export const a = 1; export default String(a);',
    'main.js': "import * as subject from './subject.js'; console.log(JSON.stringify(Object.entries(subject)));",
  });
  expect(await observe('main.js')).toEqual([
    ['a', 1],
    ['default', '1'],
  ]);
});

test.each(['broken.js', 'broken.cjs'])("a syntax error in %s is Node's usual one", async (name) => {
  const { run } = makePackage({ [name]: 'function f() {\n  return 1 +;\n}\n' });
  const headOf = ({ output }: { output: string }) => output.slice(0, output.indexOf('    at '));
  const plain = headOf(await run([name]));
  expect(plain).toContain(`${name}:2`);
  expect(headOf(await run([...REGISTER, name]))).toBe(plain);
});
