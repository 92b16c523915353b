// What we use of Node that it does not document, and the checks that it is still there.
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../../src/report/errors.js';

export interface LoadingModule {
  id?: string;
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

export function checkCommonJs(): void {
  const parts = {
    'Module.prototype._compile': commonJs.prototype._compile,
    'Module._load': commonJs._load,
    'Module._resolveFilename': commonJs._resolveFilename,
    'Module._extensions': (commonJs._extensions as typeof commonJs._extensions | undefined)?.['.js'],
  };
  const missing = Object.entries(parts).find(([, part]) => typeof part !== 'function');
  if (missing) throw unknownNode(`it has no ${missing[0]}`);
}

/** A part may keep its name and be called no more, so a file is required to see that each hook is reached. */
export function checkRequireIsHooked(): void {
  const file = join(__dirname, 'hosting.cjs');
  const require = createRequire(__filename);
  const reached = new Set<string>();
  const hooks = [
    [commonJs, '_load'],
    [commonJs, '_resolveFilename'],
    [commonJs.prototype, '_compile'],
  ] as const;
  const undos = hooks.map(([owner, name]) => {
    const hook = Reflect.get(owner, name) as (...args: unknown[]) => unknown;
    Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
      reached.add(name);
      return hook.apply(this, args);
    });
    return () => Reflect.set(owner, name, hook);
  });
  const shared = require.cache[file];
  Reflect.deleteProperty(require.cache, file);
  try {
    require(file);
  } finally {
    for (const undo of undos) undo();
    if (shared) require.cache[file] = shared;
  }
  const missed = hooks.find(([, name]) => !reached.has(name));
  if (missed) throw unknownNode(`its require does not call a replaced ${missed[1]}`);
}

/**
 * Lines such as `NativeModule fs`, in the order of loading.
 * https://github.com/nodejs/node/blob/v24.0.0/lib/internal/bootstrap/realm.js
 */
export function moduleLoadList(): string[] {
  const { moduleLoadList: list } = process as { moduleLoadList?: string[] };
  if (Array.isArray(list) && list.includes('NativeModule fs')) return list;
  throw unknownNode('process.moduleLoadList does not list the built-in modules');
}
