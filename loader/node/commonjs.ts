// Prepares what `require` loads. Off-thread hooks do not see that, and under tsx no load hook does.
import Module from 'node:module';
import { resolveSource } from '../project/resolve.js';
import { readSource, type Preparer } from './preparer.js';
import { whileLinking } from './required-modules.js';

interface LoadingModule {
  filename?: string | null;
  _compile(source: string, file: string, format?: string): unknown;
}

/** The parts of the CommonJS loader that every require hook builds on. */
const internals = Module as unknown as {
  prototype: LoadingModule;
  _extensions: Record<string, (module: LoadingModule, file: string) => void>;
  _resolveFilename(request: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
};

const MAY_BE_MODULE = /^\s*(import[\s{*"']|export\s)|\bimport\.meta\b/m;

export function hookCommonJs(preparer: Preparer, importsAreHooked: boolean, onPrepared: () => void): void {
  const { _compile: compile } = internals.prototype;
  internals.prototype._compile = function (source, file, given) {
    const compiles = preparer.compiles(file);
    const isCompiled = compiles && given === undefined;
    const declared = given?.replace('-typescript', '');
    const format = declared === 'module' || declared === 'commonjs' ? declared : isCompiled ? 'commonjs' : 'detect';
    const prepared =
      /\.json$/.test(file) || (given?.includes('typescript') && !compiles)
        ? source
        : preparer.prepare(file, source, format, importsAreHooked);
    if (prepared !== source) onPrepared();
    const run = (): unknown => compile.call(this, prepared, file, compiles && format !== 'detect' ? format : given);
    const linksUnseen =
      !importsAreHooked && (format === 'module' || (format === 'detect' && MAY_BE_MODULE.test(source)));
    return linksUnseen ? whileLinking(preparer, run) : run();
  };
  if (preparer.options.compiles) hookTypeScript(preparer);
}

function hookTypeScript(preparer: Preparer): void {
  for (const extension of ['.ts', '.tsx', '.cts', '.mts', '.jsx']) {
    if (internals._extensions[extension]) continue;
    // Not enumerable, or Node would try each for every `require('x')` in every dependency.
    Object.defineProperty(internals._extensions, extension, {
      value: (module: LoadingModule, file: string) => module._compile(readSource(file), file, preparer.formatOf(file)),
      writable: true,
      configurable: true,
    });
  }
  const { _resolveFilename: resolveFilename } = internals;
  internals._resolveFilename = function (request, parent, ...rest) {
    const hasOwnPaths = !!(rest[1] as { paths?: unknown } | undefined)?.paths;
    const found =
      parent?.filename && !hasOwnPaths && !Module.isBuiltin(request)
        ? resolveSource(request, parent.filename)
        : undefined;
    return resolveFilename.call(this, found ?? request, parent, ...rest);
  };
}
