// Turns the source of one file into what Node runs. Shared by the hooks for ES modules and for CommonJS.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createCache, type Cache } from '../project/cache.js';
import { isLoadingOwn, loadPlanner } from '../project/lazy.js';
import { needsCompiling } from '../project/resolve.js';
import { createSelector, needsTestCalls, type Selector } from '../project/selection.js';
import type { Settings } from '../project/settings.js';
import { joinSourceMap, splitSourceMap, type Mapped } from '../project/source-maps.js';
import { tsconfigFor } from '../project/tsconfig.js';
import type { Format } from '../transform/syntax/parse.js';
import { compile, formatOfSource } from './typescript.js';

const { readFileSync } = fs;

/**
 * What a module imports to reach itself. Our resolve hook answers it, so cached code need not know its URL. Under
 * `require`, Node 22 asserts that a URL has one of its own protocols before it asks any hook.
 */
export const SELF_SPECIFIER = 'data:text/javascript,/*powerseam:self*/';

/** Plain data, so that it can be sent to the hooks' thread. */
export interface LoaderOptions {
  settings: Settings;
  /** False under a runner that compiles TypeScript itself. */
  compiles: boolean;
  covered: boolean;
  /** The user has asked Node to follow source maps. */
  followsSourceMaps: boolean;
  strict?: boolean;
  /** The script that the process was started with. */
  program?: string;
}

export const readSource = (file: string): string => readFileSync(file, 'utf8');

const compilationOf = (file: string): string => process.version + JSON.stringify(tsconfigFor(file).compilerOptions);

export class Preparer {
  readonly whyLeftOut: Selector;
  private readonly cache: Cache;

  constructor(readonly options: LoaderOptions) {
    this.whyLeftOut = createSelector(options.settings);
    this.cache = createCache(options.settings);
  }

  compiles(file: string): boolean {
    return this.options.compiles && needsCompiling(file);
  }

  formatOf(file: string): Format {
    return formatOfSource(file, () => readSource(file), this.cache);
  }

  /** TypeScript as CommonJS, not prepared. */
  compiled(file: string, source: string): string {
    return this.cache(`compiled ${file}`, [source, compilationOf(file)], () => compile(file, source, 'commonjs').code);
  }

  /** `isHooked` says whether the module's imports will pass through our resolve hook. */
  prepare(file: string, source: string, format: Format | 'detect', isHooked: boolean): string {
    if (isLoadingOwn()) return source;
    const isLeftOut = this.whyLeftOut(file) !== undefined;
    const rewrites = !isLeftOut || needsTestCalls(file, source);
    // Another loader, such as tsx, may have compiled it already.
    const isRaw =
      this.compiles(file) &&
      !source.includes('//# sourceMappingURL=data:', source.lastIndexOf('\n', source.length - 2));
    if (!rewrites && !isRaw) return source;

    const { covered, followsSourceMaps, strict } = this.options;
    const variant = [file, format, isHooked, isLeftOut, covered, followsSourceMaps, strict].join();
    const compilation = isRaw ? compilationOf(file) : '';
    const make = (): string => {
      const input = isRaw
        ? compile(file, source.replace(/^\uFEFF/, ''), format as Format)
        : splitSourceMap(source, file, followsSourceMaps);
      const identity = isHooked ? { selfSpecifier: SELF_SPECIFIER, url: 'import.meta.url' } : {};
      const plan =
        rewrites &&
        loadPlanner().tryPlan(input.code, {
          filename: file,
          format,
          covered,
          strict,
          identity,
          testCallsOnly: isLeftOut,
        });
      const output = plan && 'rewrite' in plan ? plan.rewrite({ earlierMap: input.map }) : isRaw ? input : undefined;
      return output ? joinSourceMap(isRaw || !input.map ? namingFile(output, file) : output) : source;
    };
    // A map in another file is no part of the key.
    return followsSourceMaps && /\/\/# sourceMappingURL=(?!data:)/.test(source)
      ? make()
      : this.cache(variant, [source, compilation], make);
  }
}

/** As a URL, since Node resolves a source as one, and a path may hold `#` or `%`. */
function namingFile({ code, map }: Mapped, file: string): Mapped {
  return {
    code,
    map: map && { ...map, sources: [pathToFileURL(file).href], sourcesContent: undefined, sourceRoot: undefined },
  };
}
