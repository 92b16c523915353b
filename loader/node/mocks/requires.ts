// Serves mocks to `require`, and notes who has required what.
import { createRequire } from 'node:module';
import { fileKey } from '../../../src/paths.js';
import { isPath } from '../../project/resolve.js';
import { commonJs } from '../internals.js';
import { keysOf, mockWith, nameKey } from './keys.js';

const { cache } = createRequire(__filename);

export interface RequiredMock {
  keys: string[];
  exports(): unknown;
}

/** Gives the function that finds the loaded files which have required a module, real or mocked. */
export function hookRequires(
  mocks: RequiredMock[],
  isTooling: (file: string) => boolean,
): (keys: string[]) => string[] {
  /** What a module's `children` do not show: names, built-in modules and mocks. */
  const taken = new WeakMap<object, string[]>();
  const note = (parent: object, keys: string[]): void => {
    const known = taken.get(parent) ?? [];
    taken.set(parent, known);
    for (const key of keys) if (!known.includes(key)) known.push(key);
  };

  const { _load: load } = commonJs;
  commonJs._load = function (request, parent, ...rest) {
    if (!parent?.filename) return load.call(this, request, parent, ...rest);
    const mock = mocks.length > 0 ? mockWith(mocks, keysOf(request, parent.filename)) : undefined;
    if (mock && !isTooling(parent.filename)) {
      note(parent, mock.keys);
      return mock.exports();
    }
    if (!isPath(request)) note(parent, [request]);
    return load.call(this, request, parent, ...rest);
  };

  const keysHeldBy = (module: NodeJS.Module): string[] => [
    ...(taken.get(module) ?? []).map(nameKey),
    ...(module.children ?? []).map((child) => fileKey(child.filename ?? '')),
  ];
  return (keys) =>
    Object.entries(cache).flatMap(([file, module]) =>
      module && keysHeldBy(module).some((key) => keys.includes(key)) && !isTooling(file) ? [file] : [],
    );
}
