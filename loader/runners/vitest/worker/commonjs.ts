// Vitest evaluates a CommonJS file that is imported, while Node evaluates one that is required, so one file can be two
// modules, and a stub on one would miss the other. Where powerseam is in use, they are made one.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Adoption } from '../../../../src/protocol.js';

const { readFileSync } = fs;
const { cache } = createRequire(__filename);

const evaluatedByVitest = new Set<string>();
const usage = new Map<string, boolean>();

export function isInUse(testFile: string | undefined): boolean {
  if (join(__dirname, 'index.cjs') in cache) return true;
  if (testFile && !usage.has(testFile)) usage.set(testFile, readFileSync(testFile, 'utf8').includes('powerseam'));
  return !!testFile && !!usage.get(testFile);
}

export function adoptCommonJs(file: string, shim: { exports: unknown }): Adoption {
  const required = cache[file];
  // After `vi.resetModules`, an import is meant to evaluate the file again.
  const isFirst = !evaluatedByVitest.has(file);
  evaluatedByVitest.add(file);
  if (required && isFirst) {
    shim.exports = required.exports;
    return { isLoaded: true };
  }
  const module = Object.assign(new Module(file), { filename: file });
  // In a vm pool it is an accessor.
  Object.defineProperty(module, 'require', { value: createRequire(file), writable: true, configurable: true });
  cache[file] = module;
  return {
    module,
    finish() {
      module.loaded = true;
      shim.exports = module.exports;
    },
  };
}
