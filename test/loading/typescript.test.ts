import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Files } from '../hosts/support/project.js';
import { REGISTER, sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

const print = (expression: string) => `console.log(JSON.stringify(${expression}));`;

test.each(['module', 'commonjs'])('follows extends, paths and JSX in a package of type %s', async (type) => {
  const { observe } = makePackage({
    'package.json': JSON.stringify({ type }),
    'base.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h", "paths": { "@app/*": ["./src/*"] } } }',
    'tsconfig.json': '{ "extends": "./base.json" }',
    'src/view/index.tsx': `
      const h = (tag: string, _: null, text: string) => tag + ':' + text;
      const title = () => 'real';
      export const view = () => <b>{title()}</b>;`,
    'src/kinds.mts': 'export const enum Kind { A = 1 }',
    'src/old.cts': 'export = { name: __filename.slice(-7) };',
    'main.ts': `
      import { whenPrivate } from 'powerseam';
      import * as views from '@app/view';
      import old from './src/old.cjs';
      whenPrivate(views, 'title').thenReturn('stubbed');
      import('./src/kinds.mjs').then(({ Kind }) => { ${print('[views.view(), old.name, Kind.A]')} });`,
  });
  expect(await observe('main.ts')).toEqual(['b:stubbed', 'old.cts', 1]);
});

test('runs TypeScript outside a module package as CommonJS, which an ES module can import by name', async () => {
  const { observe } = makePackage({
    'package.json': '{}',
    'rates.ts': 'export const BASE = 1; export const lookup = () => BASE; export default __filename.slice(-8);',
    'index.ts': "export * from './rates';",
    'main.ts': `
      import { Whitebox, when } from 'powerseam';
      import { lookup } from './index';
      import name, * as rates from './rates';
      await null;
      Whitebox.setInternalState(rates, 'BASE', 5);
      const set = [lookup(), rates.BASE];
      when(lookup).thenReturn(9);
      ${print('[name, ...set, rates.lookup()]')}`,
    'entry.ts': print('require.main === module'),
  });
  expect(await observe('main.ts')).toEqual(['rates.ts', 5, 5, 9]);
  expect(await observe('entry.ts')).toBe(true);
});

const NEST_STYLE = {
  'tsconfig.json':
    '{ "compilerOptions": { "target": "es2021", "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
  'container.ts': `
    import 'reflect-metadata';
    export const Injectable = (): ClassDecorator => () => {};
    export const resolve = (type: any): any => Reflect.construct(type, (Reflect.getMetadata('design:paramtypes', type) ?? []).map(resolve));`,
  'users.ts': `
    import { Injectable } from './container.js';
    @Injectable() export class Repository { constructor() { throw new Error('connects'); } find() { return 'real'; } }
    @Injectable() export class Service { constructor(private readonly repository: Repository) {} name() { return this.repository.find(); } }`,
  'main.ts': `
    import { mockConstruction, when } from 'powerseam';
    import { resolve } from './container.js';
    import { Repository, Service } from './users.js';
    mockConstruction(Repository, (repository) => void when(repository.find).thenReturn('mocked'));
    ${print('resolve(Service).name()')}`,
};

test.each(['module', 'commonjs'])(
  'emits the metadata that a NestJS-style class is injected by, as %s',
  async (type) => {
    expect(await makePackage({ ...NEST_STYLE, 'package.json': JSON.stringify({ type }) }).observe('main.ts')).toBe(
      'mocked',
    );
  },
);

test('refuses emitDecoratorMetadata by name where the project has no compiler for it', async () => {
  const withoutApi = { 'node_modules/typescript/index.js': '', 'node_modules/typescript/package.json': '{}' };
  const { code, output } = await makePackage({ ...NEST_STYLE, ...withoutApi }).run([...REGISTER, 'main.ts']);
  expect(code).toBe(1);
  expect(output).toMatch(/emitDecoratorMetadata[^]*Install typescript[^]*INVALID_CONFIG/);
});

test('names a tsconfig.json that cannot be read', async () => {
  const { output } = await makePackage({ 'tsconfig.json': '{ "extends": "./gone.json" }', 'main.ts': '' }).run([
    ...REGISTER,
    'main.ts',
  ]);
  expect(output).toMatch(/cannot read the tsconfig\.json of .*main\.ts.*gone\.json/);
});

describe('compiler options are chosen for each file', () => {
  const config = (useDefineForClassFields: boolean, rest: object) =>
    JSON.stringify({ compilerOptions: { target: 'es2022', useDefineForClassFields }, ...rest });
  const DEFINES = "class Probe { field!: string; } export const defines = 'field' in new Probe();";
  const sources = {
    'src/model.ts': DEFINES,
    'src/model.spec.ts': `import * as model from './model.js'; ${DEFINES} ${print('[model.defines, defines]')}`,
    'tsconfig.spec.json': config(true, { include: ['src/**/*.spec.ts'] }),
  };
  const library = { include: ['src'], exclude: ['src/**/*.spec.ts'] };

  test.each<[string, Files]>([
    [
      'through references of references',
      {
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./configs" }] }',
        'configs/tsconfig.json':
          '{ "files": [], "references": [{ "path": "../lib.json" }, { "path": "../tsconfig.spec.json" }] }',
        'lib.json': config(false, library),
      },
    ],
    [
      'from a reference rather than from the project that refers to it',
      { 'tsconfig.json': config(false, { references: [{ path: './tsconfig.spec.json' }] }) },
    ],
    ['from a configuration for tests that nothing refers to', { 'tsconfig.json': config(false, library) }],
  ])('%s', async (_, configs) => {
    expect(await makePackage({ ...sources, ...configs }).observe('src/model.spec.ts')).toEqual([false, true]);
  });
});

describe('an import that is never used', () => {
  const loads = (name: string, exported: string) => `(globalThis.loaded ??= []).push('${name}'); ${exported}`;
  const files = (extension: string) => ({
    'plugin.ts': loads('plugin', 'export const plugin = 1;'),
    'inline.ts': loads('inline', 'export type Inline = 1;'),
    'types.ts': loads('types', 'export type Only = 1;'),
    'main.ts': `import {\n  plugin,\n} from './plugin${extension}';
      import { type Inline } from './inline${extension}';
      import type { Only } from './types${extension}';
      ${print('globalThis.loaded ?? []')}`,
  });

  test.each(['module', 'commonjs'])('is kept where Node would keep it, in a package of type %s', async (type) => {
    const plain = await makePackage(files('.ts')).run(['main.ts'], { node: 26 });
    const { observe } = makePackage({ ...files('.ts'), 'package.json': JSON.stringify({ type }) });

    expect(JSON.parse(plain.output)).toEqual(['plugin', 'inline']);
    expect(await observe('main.ts', { node: 26 })).toEqual(['plugin', 'inline']);
  });

  test('is dropped, as by tsc, where Node could not have linked it', async () => {
    const ofType = {
      ...files('.ts'),
      'main.ts': `import { Only } from './types.ts'; ${print('globalThis.loaded ?? []')}`,
    };

    expect(await makePackage(files('.js')).observe('main.ts', { node: 26 })).toEqual([]);
    expect(await makePackage(ofType).observe('main.ts', { node: 26 })).toEqual([]);
  });
});

describe.each([20, 26])('on Node %i', (node) => {
  test.each(['module', 'commonjs'])("a package's imports and exports lead to its sources, as %s", async (type) => {
    const imports = { '#source/*': './src/*.js', '#bare/*': './src/*', '#built/*': './dist/*.js' };
    const { observe } = makePackage({
      'package.json': JSON.stringify({ name: 'shop', type, imports, exports: './src/colour.js' }),
      'tsconfig.json': '{ "compilerOptions": { "rootDir": "src", "outDir": "dist" } }',
      'src/colour.ts': 'export const colour = (): string => "real";',
      'src/main.ts': `import { when } from 'powerseam';
        import { colour } from '#source/colour'; import { colour as bare } from '#bare/colour';
        import { colour as built } from '#built/colour'; import { colour as own } from 'shop';
        when(colour).thenReturn('stub');
        ${print('[bare(), built(), own()]')}`,
    });

    expect(await observe('src/main.ts', { node })).toEqual(['stub', 'stub', 'stub']);
  });

  test.each([
    ['module', 'little'],
    ['commonjs', 'big'],
  ])('UTF-16 is read as tsc reads it (%s, %s-endian)', async (type, order) => {
    const { folder, observe } = makePackage({ 'package.json': JSON.stringify({ type }) });
    for (const [name, text] of Object.entries({
      'tsconfig.json': '{ "extends": "./base.json" }',
      'base.json': '{ "compilerOptions": { "paths": { "@é/*": ["./*"] } } }',
      'word.ts': 'export const word = (): string => "größe";',
      'main.ts': `import { word } from '@é/word'; await null; ${print('word()')}`,
    })) {
      const bytes = Buffer.from(`\uFEFF${text}`, 'utf16le');
      writeFileSync(join(folder, name), order === 'big' ? bytes.swap16() : bytes);
    }

    expect(await observe('main.ts', { node })).toBe('größe');
  });
});
