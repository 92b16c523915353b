// Prepares what `require` loads. Off-thread hooks do not see that, and under tsx no load hook does.
import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { fileKey } from '../../src/paths.js';
import { isLoadingOwn } from '../project/lazy.js';
import { isPath, resolveSource, sourceBehind } from '../project/resolve.js';
import { OWN_FOLDER } from '../project/selection.js';
import { commonJs, type LoadingModule } from './internals.js';
import type { MockedImports } from './mocks/imports.js';
import { readSource, type Preparer } from './preparer.js';
import { whileLinking } from './required-modules.js';

const MAY_BE_MODULE = /^\s*(import[\s{*"']|export\s)|\bimport\.meta\b/m;

export function hookCommonJs(
  preparer: Preparer,
  imports: MockedImports,
  importsAreHooked: boolean,
  onPrepared: (module: object) => void,
): void {
  const { _compile: compile } = commonJs.prototype;
  commonJs.prototype._compile = function (source, file, given) {
    if (fileKey(file).startsWith(OWN_FOLDER) && file.endsWith('.cjs')) return compile.call(this, source, file, given);
    // tsx keeps a fresh copy under its query, where the modules of its import cycle would not find it.
    if (this.id?.includes('?powerseam-fresh=')) createRequire(file).cache[file] ??= this as Module & LoadingModule;
    const compiles = preparer.compiles(file);
    const isCompiled = compiles && given === undefined;
    const declared = given?.replace('-typescript', '');
    const format = declared === 'module' || declared === 'commonjs' ? declared : isCompiled ? 'commonjs' : 'detect';
    const prepared =
      /\.json$/.test(file) || (given?.includes('typescript') && !compiles)
        ? source
        : preparer.prepare(file, source, format, importsAreHooked);
    if (prepared !== source) onPrepared(this);
    const mayBeModule = format === 'module' || (format === 'detect' && !isLoadingOwn() && MAY_BE_MODULE.test(source));
    const code = mayBeModule ? imports.adapt(pathToFileURL(file).href, prepared, importsAreHooked) : prepared;
    const run = (): unknown => compile.call(this, code, file, compiles && format !== 'detect' ? format : given);
    const linksUnseen = mayBeModule && !importsAreHooked && !preparer.options.hasOwnRequire;
    return linksUnseen ? whileLinking(file, preparer, imports, run) : run();
  };
  if (preparer.options.compiles) hookTypeScript(preparer);
}

function hookTypeScript(preparer: Preparer): void {
  for (const extension of ['.ts', '.tsx', '.cts', '.mts', '.jsx']) {
    if (commonJs._extensions[extension]) continue;
    // Not enumerable, or Node would try each for every `require('x')` in every dependency.
    Object.defineProperty(commonJs._extensions, extension, {
      value: (module: LoadingModule, file: string) => module._compile(readSource(file), file, preparer.formatOf(file)),
      writable: true,
      configurable: true,
    });
  }
  const { _resolveFilename: resolveFilename } = commonJs;
  commonJs._resolveFilename = function (request, parent, ...rest) {
    const hasOwnPaths = !!(rest[1] as { paths?: unknown } | undefined)?.paths;
    const found =
      parent?.filename && !hasOwnPaths && !Module.isBuiltin(request)
        ? resolveSource(request, parent.filename)
        : undefined;
    try {
      return resolveFilename.call(this, found ?? request, parent, ...rest);
    } catch (error) {
      const source = isPath(request) ? undefined : sourceBehind(error);
      if (source) return source;
      throw error;
    }
  };
}
