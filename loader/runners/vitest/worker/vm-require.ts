// In a vm pool, Vitest has a `require` of its own. This gives it the two ways of Node's that we use: it passes through
// `Module._load`, and our files may write to its cache. It acts as it loads, ahead of the files that take that cache.
import { resolve } from 'node:path';
import { fileKey } from '../../../../src/paths.js';
import { commonJs, type LoadingModule } from '../../../node/internals.js';
import { OWN_FOLDER } from '../../../project/selection.js';
import { vmExecutors } from './internals.js';

const writableView = (modules: Map<string, unknown>): object =>
  new Proxy(Object.create(null) as object, {
    get: (_, file: string) => modules.get(file),
    has: (_, file: string) => modules.has(file),
    set: (_, file: string, module) => !!modules.set(file, module),
    deleteProperty: (_, file: string) => modules.delete(file) || true,
    ownKeys: () => [...modules.keys()],
    getOwnPropertyDescriptor: () => ({ configurable: true, enumerable: true }),
  });

const executor = vmExecutors()?.cjs;
if (executor) {
  const create = executor.createRequire.bind(executor);
  commonJs._load = (request, parent) => create(parent?.filename ?? request)(request) as unknown;
  executor.createRequire = (file) => {
    const [own, filename] = [create(file), resolve(fileKey(String(file)))];
    if (fileKey(filename).startsWith(OWN_FOLDER))
      return Object.assign(own, { cache: writableView(executor.requireCache) });
    const parent = (): LoadingModule => (executor.requireCache.get(filename) ?? { filename }) as LoadingModule;
    return new Proxy(own, { apply: (_, __, [request]: string[]) => commonJs._load(request as string, parent()) });
  };
}
