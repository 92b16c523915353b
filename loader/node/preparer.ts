// Turns the source of one file into what Node runs. Shared by the hooks for ES modules and for CommonJS.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../../src/report/errors.js';
import { createCache, type Cache } from '../project/cache.js';
import { isLoadingOwn, loadPlanner } from '../project/lazy.js';
import { needsCompiling } from '../project/resolve.js';
import { createSelector, needsTestCalls, type Selector } from '../project/selection.js';
import type { Settings } from '../project/settings.js';
import { joinSourceMap, splitSourceMap, type Mapped } from '../project/source-maps.js';
import { readText } from '../project/text.js';
import { tsconfigFor } from '../project/tsconfig.js';
import type { Run } from '../transform/runs.js';
import type { Format } from '../transform/syntax/parse.js';
import { hasCounters, isCountedByNyc, withCounters } from './coverage/nyc.js';
import { withTrace } from './coverage/trace.js';
import { compile, formatOfSource } from './typescript/compile.js';
import { keepUnusedImports } from './typescript/unused-imports.js';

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
  /** V8's counts will be put right afterwards, so the code must carry the way back to what was written. */
  traces?: boolean;
  /** Nothing is prepared until a file names powerseam. */
  waits?: boolean;
  /** The user has asked Node to follow source maps. */
  followsSourceMaps: boolean;
  strict?: boolean;
  /** The host has replaced Node's `require` with one that loads no ES module. */
  hasOwnRequire?: boolean;
  /** The script that the process was started with. */
  program?: string;
}

interface Job {
  file: string;
  /** As the host gave it. */
  source: string;
  /** As it is to be compiled. */
  text: string;
  format: Format | 'detect';
  isHooked: boolean;
  /** It is TypeScript or JSX still. */
  isRaw: boolean;
  isLeftOut: boolean;
  rewrites: boolean;
}

/** By another loader, such as tsx. */
const isCompiledAlready = (source: string): boolean =>
  source.includes('//# sourceMappingURL=data:', source.lastIndexOf('\n', source.length - 2));

export const readSource = (file: string): string => readFileSync(file, 'utf8');

const compilationOf = (file: string): string => process.version + JSON.stringify(tsconfigFor(file).compilerOptions);

export class Preparer {
  readonly whyLeftOut: Selector;
  private readonly cache: Cache;
  private isWaiting: boolean;

  constructor(readonly options: LoaderOptions) {
    this.whyLeftOut = createSelector(options.settings);
    this.cache = createCache(options.settings);
    this.isWaiting = !!options.waits;
  }

  compiles(file: string): boolean {
    return this.options.compiles && needsCompiling(file);
  }

  formatOf(file: string): Format {
    return formatOfSource(file, () => readText(file), this.cache);
  }

  /** TypeScript as CommonJS, not prepared. */
  compiled(file: string, source: string): string {
    return this.cache(`compiled ${file}`, [source, compilationOf(file)], () => compile(file, source, 'commonjs').code);
  }

  /** `isHooked` says whether the module's imports will pass through our resolve hook. */
  prepare(file: string, source: string, format: Format | 'detect', isHooked: boolean): string {
    if (isLoadingOwn()) return source;
    const isRaw = this.compiles(file) && (!isCompiledAlready(source) || hasCounters(source));
    const text = isRaw ? this.asTscReadsIt(file, source) : source;
    const isChosen = this.whyLeftOut(file) === undefined;
    if (isChosen) this.isWaiting &&= !text.includes('powerseam');
    const isLeftOut = this.isWaiting || !isChosen;
    const rewrites = !isLeftOut || needsTestCalls(file, text);
    if (!rewrites && !isRaw) return source;

    const job: Job = { file, source, text, format, isHooked, isRaw, isLeftOut, rewrites };
    const { covered, traces, followsSourceMaps, strict } = this.options;
    // Neither a map in another file nor nyc's settings are part of the key.
    const hasMapFile = followsSourceMaps && /\/\/# sourceMappingURL=(?!data:)/.test(source);
    if (hasMapFile || (isRaw && isCountedByNyc(file))) return this.make(job);
    const variant = [file, format, isHooked, isLeftOut, covered, traces, followsSourceMaps, strict].join();
    return this.cache(variant, [text, isRaw ? compilationOf(file) : ''], () => this.make(job));
  }

  private asTscReadsIt(file: string, source: string): string {
    // This is what the byte order mark of UTF-16 becomes when it is read as UTF-8.
    const isWide = source.startsWith('\uFFFD\uFFFD');
    if (isWide && this.options.traces && !this.whyLeftOut(file)) {
      const message = `${file} is saved as UTF-16, in which coverage reporters miscount its lines. Save it as UTF-8.`;
      throw new UsageError('INVALID_CONFIG', message);
    }
    return keepUnusedImports(file, isWide ? readText(file) : source.replace(/^\uFEFF/, ''), this.cache);
  }

  private input({ file, text, format, isRaw }: Job): Mapped {
    if (!isRaw) return splitSourceMap(text, file, this.options.followsSourceMaps);
    // Counted before its imports and exports are compiled, which would add functions.
    const isCounted = isCountedByNyc(file) && !hasCounters(text);
    return compile(file, isCounted ? withCounters(file, compile(file, text)) : text, format as Format);
  }

  private make(job: Job): string {
    const { file, source, text, format, isRaw } = job;
    const { covered, traces, strict } = this.options;
    const input = this.input(job);
    const identity = job.isHooked ? { selfSpecifier: SELF_SPECIFIER, url: 'import.meta.url' } : {};
    const options = { filename: file, format, covered, strict, identity, testCallsOnly: job.isLeftOut };
    const plan = job.rewrites && loadPlanner().tryPlan(input.code, options);
    const steps: Run[][] = [];
    const onRuns = traces ? (runs: Run[]) => steps.push(runs) : undefined;
    const rewritten = plan && 'rewrite' in plan ? plan.rewrite({ earlierMap: input.map, onRuns }) : undefined;
    if (!rewritten && !isRaw) return source;

    const output = isRaw || !input.map ? namingFile(rewritten ?? input, file) : (rewritten as Mapped);
    if (!traces) return joinSourceMap(output);
    if (isRaw) steps.push(loadPlanner().alignedRuns(input.code, text, input.map?.mappings ?? ''));
    const earlier = isRaw ? undefined : input.map;
    return joinSourceMap(withTrace(output, steps, { file, source, map: earlier }));
  }
}

/** As a URL, since Node resolves a source as one, and a path may hold `#` or `%`. */
function namingFile({ code, map }: Mapped, file: string): Mapped {
  return {
    code,
    map: map && { ...map, sources: [pathToFileURL(file).href], sourcesContent: undefined, sourceRoot: undefined },
  };
}
