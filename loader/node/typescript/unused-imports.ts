// tsc drops an import whose names are never used as values, and Node's type stripping keeps it. So where Node could run
// a file by itself, such an import still loads its module.
import fs from 'node:fs';
import Module from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Cache } from '../../project/cache.js';
import { loadEsbuild } from '../../project/lazy.js';
import { exportNamesOf } from '../../project/mocks/export-names.js';
import { readLinks, type Link } from '../../project/mocks/links.js';
import { findFile, installedPackage, isPath } from '../../project/resolve.js';
import { packageOf } from '../../project/selection.js';
import { tsconfigFor } from '../../project/tsconfig.js';
import { node } from '../versions.js';

const { existsSync } = fs;

type Import = Pick<Link, 'specifier' | 'names'>;

const IMPORT = /^([ \t]*import)(?![\w$]|\s+type[\s{*](?!\s*from))([^'"`;()]*?\bfrom\s*)(['"])(.+?)\3/gm;

function isWrittenForNode(file: string, source: string): boolean {
  if (!node.stripsTypes || !/\.m?ts$/.test(file) || packageOf(file)) return false;
  const { compilerOptions: options, folder } = tsconfigFor(file);
  if (options.verbatimModuleSyntax) return false;
  const paths = [...source.matchAll(IMPORT)].map((match) => match[4] as string).filter(isPath);
  const saysSo =
    options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions || options.erasableSyntaxOnly;
  const namesSources = !folder || saysSo || paths.some((path) => /\.[cm]?ts$/.test(path));
  return namesSources && paths.every((path) => /\.\w+$/.test(path) && existsSync(resolve(dirname(file), path)));
}

function droppedFrom(source: string): Import[] {
  const importsIf = (verbatimModuleSyntax: boolean): Link[] => {
    const options = {
      loader: 'ts',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax } },
    } as const;
    return readLinks(loadEsbuild().transformSync(source, options).code).links;
  };
  try {
    const kept = new Set(importsIf(false).map((link) => link.specifier));
    return importsIf(true).flatMap(({ specifier, names }) => (kept.has(specifier) ? [] : { specifier, names }));
  } catch {
    // Compiling it will say what is wrong, and where.
    return [];
  }
}

/** Node would refuse to link an import of a type, or of a package that has only types. */
function couldBeLinked({ specifier, names }: Import, file: string): boolean {
  const target = findFile(specifier, file);
  if (Module.isBuiltin(specifier)) return false;
  // A package that only `import` can reach.
  if (!target) return !isPath(specifier) && !!installedPackage(specifier, file)?.includes('"import"');
  const exported = names.length > 0 ? ['default', ...exportNamesOf(target)] : [];
  return !/\.d\.[cm]?ts$/.test(target) && names.every((name) => exported.includes(name));
}

/** Leaves `import 'x'` in place of each such import, with every character after it where it was. */
export function keepUnusedImports(file: string, source: string, cache: Cache): string {
  if (!source.includes('import') || !isWrittenForNode(file, source)) return source;
  const dropped = JSON.parse(
    cache(`unused imports of ${file}`, [source], () => JSON.stringify(droppedFrom(source))),
  ) as Import[];
  const kept = new Set(dropped.filter((each) => couldBeLinked(each, file)).map((each) => each.specifier));
  return source.replace(IMPORT, (statement, keyword: string, names: string, quote: string, specifier: string) =>
    kept.has(specifier) ? keyword + names.replace(/[^\r\n]/g, ' ') + quote + specifier + quote : statement,
  );
}
