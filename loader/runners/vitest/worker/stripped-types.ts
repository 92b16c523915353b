// Without Vite, Node strips a file's types after every hook has run. We prepare JavaScript, so that is done earlier.
import Module from 'node:module';
import { UsageError } from '../../../../src/report/errors.js';
import { textOf, type Hook, type Result } from '../../../node/hook-parts.js';
import { node } from '../../../node/versions.js';

/** Newer than the types of the oldest Node that we support. */
const newer = Module as unknown as {
  registerHooks?(hooks: { load: Hook }): void;
  stripTypeScriptTypes(source: string, options: { mode: unknown }): string;
};

const mode = (process.features as { typescript?: unknown }).typescript;

/** What Node would run for a file. */
export const withoutTypes = (file: string, source: string): string =>
  mode && /\.[cm]?ts(\?|$)/.test(file) ? newer.stripTypeScriptTypes(source, { mode }) : source;

const load: Hook = (url, context, next) => {
  const result = next(url, context) as Result;
  const [, format] = /^(module|commonjs)-typescript$/.exec(result.format ?? '') ?? [];
  if (!format || result.source == null || url.includes('/node_modules/')) return result;
  if (!node.hasDependableSyncHooks) {
    throw new UsageError(
      'NOT_INSTALLED',
      `With viteModuleRunner: false, powerseam cannot prepare TypeScript on Node ${process.version}. ` +
        'Update Node to the latest release of its line.',
    );
  }
  return { ...result, format, source: withoutTypes(url, textOf(result.source)) };
};

let isHooked = false;

/** To be called before the loader is installed, whose hooks then get what this one gives. */
export function stripTypesEarly(): void {
  if (mode && !isHooked) newer.registerHooks?.({ load });
  isHooked = true;
}
