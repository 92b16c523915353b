// What we use of Node that it does not document, and the checks that it is still there.
import Module from 'node:module';
import { UsageError } from '../../src/report/errors.js';

export interface LoadingModule {
  filename?: string | null;
  _compile(source: string, file: string, format?: string): unknown;
}

/**
 * The parts of the CommonJS loader that every require hook builds on.
 * https://github.com/nodejs/node/blob/v24.0.0/lib/internal/modules/cjs/loader.js
 */
export const commonJs = Module as unknown as {
  prototype: LoadingModule;
  _extensions: Record<string, (module: LoadingModule, file: string) => void>;
  _resolveFilename(request: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
  _load(request: string, parent: LoadingModule | null | undefined, ...rest: unknown[]): unknown;
};

export const unknownNode = (missing: string): UsageError =>
  new UsageError(
    'NOT_INSTALLED',
    `powerseam does not know this version of Node (${process.version}): ${missing}. ` +
      'Update powerseam, or use a Node from 20.19 to 26.',
  );
