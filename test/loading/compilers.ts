// The four compilers that users' modules come through, each in the shapes that it can give.
import { transformSync as babel } from '@babel/core';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import typescript from 'typescript';

export interface Shape {
  format: 'module' | 'commonjs';
  decorators: 'legacy' | 'standard';
  /** Before ES2022, class fields and static blocks are lowered. */
  target: 'es2020' | 'es2022';
}

export const compilers: Record<string, (source: string, shape: Shape) => string> = {
  tsc: (source, { format, decorators, target }) =>
    typescript.transpileModule(source, {
      compilerOptions: typescript.convertCompilerOptionsFromJson(
        {
          module: format === 'module' ? 'esnext' : 'commonjs',
          target,
          experimentalDecorators: decorators === 'legacy',
        },
        '.',
      ).options,
    }).outputText,

  esbuild: (source, { format, decorators, target }) =>
    esbuild(source, {
      loader: 'ts',
      format: format === 'module' ? 'esm' : 'cjs',
      platform: 'node',
      target,
      // As tsx calls it.
      keepNames: true,
      minifyWhitespace: true,
      tsconfigRaw: { compilerOptions: { experimentalDecorators: decorators === 'legacy' } },
    }).code,

  swc: (source, { format, decorators, target }) =>
    swc(source, {
      swcrc: false,
      module: { type: format === 'module' ? 'es6' : 'commonjs' },
      jsc: {
        target,
        parser: { syntax: 'typescript', decorators: true },
        transform: decorators === 'legacy' ? { legacyDecorator: true } : { decoratorVersion: '2022-03' },
      },
    }).code,

  Babel: (source, { format, decorators, target }) =>
    babel(source, {
      filename: 'source.ts',
      configFile: false,
      plugins: [['@babel/plugin-proposal-decorators', { version: decorators === 'legacy' ? 'legacy' : '2023-11' }]],
      presets: [
        [
          '@babel/preset-env',
          { modules: format === 'commonjs' && format, targets: { node: target === 'es2020' ? 14 : 20 } },
        ],
        ['@babel/preset-typescript', { allowDeclareFields: true }],
      ],
    }).code,
};

export const shapes = (['module', 'commonjs'] as const).flatMap((format) =>
  (['legacy', 'standard'] as const).flatMap((decorators) =>
    (['es2020', 'es2022'] as const).map((target): Shape => ({ format, decorators, target })),
  ),
);
