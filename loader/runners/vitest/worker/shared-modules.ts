// With `isolate: false`, files share modules, and one file's suppression or mock must not be another's.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileScope, type Host } from '../../../../src/for-adapters.js';
import { pathWithin } from '../../../../src/paths.js';
import { createSelector, packageOf } from '../../../project/selection.js';
import type { Settings } from '../../../project/settings.js';
import type { VitestApi } from '../scopes/tests.js';

const { readFileSync } = fs;
const { cache } = createRequire(__filename);

export interface SharedModules extends Pick<Host, 'sharedCopySuppressed' | 'dropEarlierModules'> {
  /** Says whether it has dropped any. It cannot once this file has stubbed something, which would stay on them. */
  dropThoseOfEarlierFiles(): boolean;
  keepFromLaterFiles(): void;
}

let filesRun = 0;
let hasOwnCopies = false;

export function sharedModules({ vi, expect }: VitestApi, settings: Settings): SharedModules {
  const isDependency = (file: string): boolean => !!packageOf(`/${pathWithin(settings.root, file) ?? file}`);
  const isFirstFile = filesRun++ === 0;
  let hasDropped = false;
  const dropModules = (): void => {
    vi.resetModules();
    const whyLeftOut = createSelector(settings);
    for (const file of Object.keys(cache)) {
      if (!isDependency(file) && !file.endsWith('.node') && !whyLeftOut(file)) Reflect.deleteProperty(cache, file);
    }
    hasDropped = true;
  };
  const dropThoseOfEarlierFiles = (): boolean => {
    if (!isFirstFile && !hasDropped && fileScope().watches.size === 0) dropModules();
    return hasDropped;
  };
  const keepFromLaterFiles = (): void => void (hasOwnCopies = true);

  // Before the user's set-up files run, or their stubs would be left on the dropped copies.
  const { testPath = '' } = expect.getState();
  const needsOwnCopies = (): boolean =>
    /suppressStaticInitializationFor|mockModule/.test(readFileSync(testPath, 'utf8'));
  if (hasOwnCopies || (!isFirstFile && needsOwnCopies())) dropModules();
  hasOwnCopies = false;
  return {
    dropThoseOfEarlierFiles,
    keepFromLaterFiles,
    sharedCopySuppressed: keepFromLaterFiles,
    // Node keeps a dependency whatever Vitest drops.
    dropEarlierModules: (file) => !isDependency(file) && dropThoseOfEarlierFiles(),
  };
}
