import { expect, test } from 'vitest';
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
