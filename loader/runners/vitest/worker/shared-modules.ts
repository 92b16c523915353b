// With `isolate: false`, files share modules, and one file's suppression must not be another's.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileScope, type Host } from '../../../../src/for-adapters.js';
import { pathWithin } from '../../../../src/paths.js';
import { createSelector, packageOf } from '../../../project/selection.js';
import type { Settings } from '../../../project/settings.js';
import type { VitestApi } from '../scopes/tests.js';

const { readFileSync } = fs;
const { cache } = createRequire(__filename);

let hasRunFile = false;
let hasSuppressedCopies = false;

export function sharedModules({ vi, expect }: VitestApi, settings: Settings): Partial<Host> {
  const isDependency = (file: string): boolean => !!packageOf(`/${pathWithin(settings.root, file) ?? file}`);
  let hasDropped = false;
  const dropModules = (): void => {
    vi.resetModules();
    const whyLeftOut = createSelector(settings);
    for (const file of Object.keys(cache)) {
      if (!isDependency(file) && !file.endsWith('.node') && !whyLeftOut(file)) Reflect.deleteProperty(cache, file);
    }
    hasDropped = true;
    hasSuppressedCopies = false;
  };
  // Before the user's set-up files run, or their stubs would be left on the dropped copies.
  const { testPath = '' } = expect.getState();
  const willSuppress = hasRunFile && readFileSync(testPath, 'utf8').includes('suppressStaticInitializationFor');
  if (hasSuppressedCopies || willSuppress) dropModules();
  hasRunFile = true;
  return {
    sharedCopySuppressed: () => (hasSuppressedCopies = true),
    dropEarlierModules(file) {
      // Node keeps a dependency whatever Vitest drops.
      if (isDependency(file)) return false;
      if (!hasDropped && fileScope().watches.size === 0) dropModules();
      return hasDropped;
    },
  };
}
