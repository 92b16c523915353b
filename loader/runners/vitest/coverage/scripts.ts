// Tells which text a script that V8 has counted was: a module of Vite's, or a file that Node loaded by itself.
import { existsSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { UsageError } from '../../../../src/report/errors.js';
import { Preparer, readSource } from '../../../node/preparer.js';
import type { Settings } from '../../../project/settings.js';
import { splitSourceMap } from '../../../project/source-maps.js';
import { isNative } from '../server/project.js';
import { withoutQuery } from '../server/rewriter.js';
import { loaderOptionsFor } from '../worker/loader-options.js';
import { withoutTypes } from '../worker/stripped-types.js';
import type { Text } from './alignment.js';
import { controlsIn, idOf, idsOf, runsInBrowser, textOf, type CoveredProject } from './modules.js';
import { translator, type Functions, type Translate } from './ranges.js';

export interface Script extends Profiler.ScriptCoverage {
  /** The length of Vitest's wrapper. From Vitest 3. */
  startOffset?: number;
  /** It ran in a child process or a thread of the test's, where nothing is prepared. From Vitest 5. */
  isExtendedContext?: boolean;
}

/** Vitest 2's `WRAPPER_LENGTH`: https://github.com/vitest-dev/vitest/blob/v2.1.9/packages/coverage-v8/src/provider.ts */
const OLD_WRAPPER_LENGTH = 185;

/** Absent when an earlier test file in the same worker loaded the script. */
function lengthOf({ functions: [first] }: Script): number | undefined {
  const [whole] = first?.ranges ?? [];
  return first?.functionName === '' && whole?.startOffset === 0 ? whole.endOffset : undefined;
}

/** A file can be both imported and required, and Vitest then gives both scripts the length of its wrapper. */
function isWrapped(script: Script, wrapperLength: number): boolean {
  const length = lengthOf(script);
  const [wrapper] = script.functions[1]?.ranges ?? [];
  if (length === undefined) return wrapperLength > 0;
  return !!wrapper && wrapper.startOffset < wrapperLength && wrapper.endOffset === length;
}

type Served = Text & { id: string };

const withMap = (code: string, file: string): Text => ({ code, map: splitSourceMap(code, file, true).map });

/** The scripts of one project, in one of its environments. */
export class Scripts {
  private readonly prepared = new Map<string, Served[]>();
  private knownWrapperLength = 0;
  private readonly translators = new Map<string, Translate | undefined>();

  constructor(
    readonly project: CoveredProject,
    private readonly environment: string,
  ) {}

  /** To be called for every script while the server still prepares its modules. */
  async notePrepared({ url, startOffset = 0 }: Script): Promise<void> {
    this.knownWrapperLength ||= startOffset;
    if (this.prepared.has(url)) return;
    const modules: Served[] = [];
    for (const id of idsOf(this.project, this.environment, url)) {
      const text = await textOf(this.project, this.environment, id);
      if (text) modules.push({ id, ...text });
    }
    this.prepared.set(url, modules);
  }

  async translate(script: Script): Promise<Functions> {
    const { url, functions } = script;
    const length = lengthOf(script);
    const wrapperLength = this.wrapperLengthOf(script);
    const misfit = ({ code }: Served): number => (length ? Math.abs(length - wrapperLength - code.length) : 0);
    const [served] = (this.prepared.get(url) ?? []).toSorted((a, b) => misfit(a) - misfit(b));
    const isServed = served && (runsInBrowser(this.project) || isWrapped(script, wrapperLength));
    const file = withoutQuery(idOf(this.project, url));
    const translate = isServed
      ? await this.remembered(served.id, async () =>
          translator(served, (await textOf(this.project, this.environment, served.id)) ?? served),
        )
      : await this.remembered(`${length} ${file}`, async () => this.loadedByNode(file, length));
    return translate?.(functions, isServed ? wrapperLength : 0) ?? functions;
  }

  private wrapperLengthOf(script: Script): number {
    if (runsInBrowser(this.project)) return 0;
    // Vitest notes the length once a module has run, so it gives 0 for one that is still loading.
    const mayBeLoading = script.startOffset === 0 && lengthOf(script) !== undefined;
    return mayBeLoading ? this.knownWrapperLength : (script.startOffset ?? OLD_WRAPPER_LENGTH);
  }

  private async remembered(key: string, make: () => Promise<Translate | undefined>): Promise<Translate | undefined> {
    if (!this.translators.has(key)) this.translators.set(key, await make());
    return this.translators.get(key);
  }

  /** Prepares the file again, in each way that a worker may have, until the length is that of the script. */
  private loadedByNode(file: string, length: number | undefined): Translate | undefined {
    if (!existsSync(file) || runsInBrowser(this.project)) return undefined;
    const source = isNative(this.project.config) ? withoutTypes(file, readSource(file)) : readSource(file);
    const settings = controlsIn(this.project)[0]?.settings as Settings;
    if (length === source.length) return undefined;
    for (const followsSourceMaps of [false, true]) {
      const preparer = new Preparer({ ...loaderOptionsFor({ settings, covered: true }), followsSourceMaps });
      if (preparer.whyLeftOut(file)) return undefined;
      for (const format of ['detect', 'module', 'commonjs'] as const) {
        const texts = [true, false].map((isHooked) => preparer.prepare(file, source, format, isHooked));
        const code = texts.find((text) => text.length === (length ?? text.length));
        if (code === undefined) continue;
        const isComposed = !!splitSourceMap(source, file, followsSourceMaps).map;
        return translator(withMap(code, file), isComposed ? withMap(source, file) : { code: source });
      }
    }
    throw new UsageError(
      'INVALID_CONFIG',
      `powerseam cannot keep V8's coverage of ${file} true, since another loader changed that file as Node loaded it. ` +
        'Run with --coverage.provider=istanbul, or leave the file out with --coverage.exclude.',
    );
  }
}
