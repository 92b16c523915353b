// Compiles TypeScript and JSX as the project's tsconfig.json asks.
import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import type { Loader, TransformOptions } from 'esbuild';
import { UsageError } from '../../../src/report/errors.js';
import type { Cache } from '../../project/cache.js';
import { loadEsbuild } from '../../project/lazy.js';
import { nearestPackage } from '../../project/settings.js';
import type { Mapped } from '../../project/source-maps.js';
import { tsconfigFor } from '../../project/tsconfig.js';
import type { SourceMap } from '../../transform/source-map.js';
import type { Format } from '../../transform/syntax/parse.js';

/** Outside a package of type `module`, TypeScript is CommonJS, as tsc would make it, unless it cannot be. */
export function formatOfSource(file: string, readSource: () => string, cache: Cache): Format {
  if (/\.[cm]ts$/.test(file)) return file.endsWith('.mts') ? 'module' : 'commonjs';
  if (nearestPackage(dirname(file))?.type === 'module') return 'module';
  const source = readSource();
  if (!/\bawait\b|\bimport\.meta\b/.test(source)) return 'commonjs';
  return cache(`format of ${file}`, [source], () => needsModule(file, source)) as Format;
}

/** Top-level `await` fails to compile as CommonJS, and `import.meta` comes out empty. */
function needsModule(file: string, source: string): Format {
  try {
    const { warnings } = loadEsbuild().transformSync(source, { ...optionsFor(file, 'commonjs'), sourcemap: false });
    return warnings.some((warning) => warning.id === 'empty-import-meta') ? 'module' : 'commonjs';
  } catch {
    return 'module';
  }
}

function optionsFor(file: string, format?: Format): TransformOptions {
  const { compilerOptions } = tsconfigFor(file);
  // Node cannot run JSX that is preserved.
  const jsx =
    compilerOptions.jsx === 'preserve' || compilerOptions.jsx === 'react-native' ? 'react-jsx' : compilerOptions.jsx;
  return {
    loader: extname(file).slice(1).replace(/^[cm]/, '') as Loader,
    format: format && (format === 'module' ? 'esm' : 'cjs'),
    platform: 'node',
    target: `node${process.versions.node}`,
    sourcefile: file,
    sourcemap: 'external',
    sourcesContent: false,
    charset: 'utf8',
    legalComments: 'inline',
    logOverride: { 'commonjs-variable-in-esm': 'silent' },
    tsconfigRaw: { compilerOptions: { ...compilerOptions, jsx } } as TransformOptions['tsconfigRaw'],
  };
}

/** With no format, imports and exports stay as they are written. */
export function compile(file: string, source: string, format?: Format): Mapped {
  const { compilerOptions } = tsconfigFor(file);
  if (compilerOptions.emitDecoratorMetadata && /(^|[\s(,])@[\w$]/.test(source.replace(/\/\*[^]*?\*\//g, ''))) {
    return compileWithMetadata(file, source, format);
  }
  const { transformSync } = loadEsbuild();
  const options = optionsFor(file, format);
  let result = transformSync(source, options);
  // esbuild renames a lowered class that refers to itself. Its remedy adds a helper to every function, so is kept for then.
  if (/\bclass _\w/.test(result.code)) result = transformSync(source, { ...options, keepNames: true });
  return { code: result.code, map: JSON.parse(result.map) as SourceMap };
}

interface TypeScript {
  convertCompilerOptionsFromJson(json: object, folder: string): { options: object };
  flattenDiagnosticMessageText(text: unknown, newLine: string): string;
  transpileModule?(
    source: string,
    options: object,
  ): {
    outputText: string;
    sourceMapText: string;
    diagnostics: { messageText: unknown; start?: number; file?: object }[];
  };
}

function projectTypeScript(file: string): TypeScript | undefined {
  try {
    return createRequire(file)('typescript') as TypeScript;
  } catch {
    return undefined;
  }
}

/** esbuild knows no types, so it cannot emit the metadata that NestJS and TypeORM inject by. */
function compileWithMetadata(file: string, source: string, format?: Format): Mapped {
  const typescript = projectTypeScript(file);
  if (!typescript?.transpileModule) {
    throw new UsageError(
      'INVALID_CONFIG',
      `The tsconfig.json of ${file} asks for 'emitDecoratorMetadata', which needs the project's own compiler. ` +
        'Install typescript, at a version below 7, since 7 cannot be called as a library.',
    );
  }
  const { compilerOptions } = tsconfigFor(file);
  const overrides = {
    module: format === 'commonjs' ? 'commonjs' : 'esnext',
    moduleResolution: undefined,
    esModuleInterop: compilerOptions.esModuleInterop ?? true,
    // A later target keeps `#private` members in reach, but must not change what fields mean.
    useDefineForClassFields:
      compilerOptions.useDefineForClassFields ?? /^es(202[2-9]|next)$/i.test(compilerOptions.target ?? ''),
    target: 'es2022',
    sourceMap: true,
    inlineSourceMap: false,
    sourceRoot: undefined,
  };
  const { options } = typescript.convertCompilerOptionsFromJson({ ...compilerOptions, ...overrides }, dirname(file));
  const result = typescript.transpileModule(source, {
    fileName: file,
    compilerOptions: options,
    reportDiagnostics: true,
  });
  const problem = result.diagnostics.find((diagnostic) => diagnostic.file);
  if (problem) {
    const line = source.slice(0, problem.start).split('\n').length;
    throw new SyntaxError(`${file}:${line}: ${typescript.flattenDiagnosticMessageText(problem.messageText, '\n')}`);
  }
  return {
    code: result.outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ''),
    map: JSON.parse(result.sourceMapText) as SourceMap,
  };
}
