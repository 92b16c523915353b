// Rewritten files, kept between runs. Whatever goes wrong here costs time, and never changes a result.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Settings } from './settings.js';

/** A hash of the built loader, so that no entry outlives the code that wrote it. */
declare const POWERSEAM_BUILD: string;
export const BUILD = POWERSEAM_BUILD;

// Taken now, since a test may stub them.
const { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } = fs;

const MAX_BYTES = 256 * 1024 * 1024;
const MAX_AGE = 30 * 24 * 60 * 60 * 1000;
const MAX_AGE_OF_PARTIAL = 60 * 60 * 1000;
const SWEEP_INTERVAL = 10 * 60 * 1000;
/** The folder may be one of the user's, so nothing else in it is ever removed. */
const ENTRY_NAME = /^[0-9a-f]{40}\.powerseam(\.[0-9a-f-]{36})?$/;

export const hash = (...parts: string[]): string =>
  parts.reduce((digest, part) => digest.update(part).update('\0'), createHash('sha1')).digest('hex');

/** `slot` names the entry, which a later version of the same file replaces. `inputs` are all that the text depends on. */
export type Cache = (slot: string, inputs: string[], make: () => string) => string;

function defaultFolder(folder: string): string | undefined {
  if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules', '.cache', 'powerseam');
  return dirname(folder) === folder ? undefined : defaultFolder(dirname(folder));
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function createCache({ cache, root }: Settings): Cache {
  const folder = cache ?? defaultFolder(root);
  if (!folder) return (_slot, _inputs, make) => make();
  let isReady = false;

  return (slot, inputs, make) => {
    const file = join(folder, `${hash(slot)}.powerseam`);
    const key = hash(BUILD, slot, ...inputs);
    const stored = attempt(() => readFileSync(file, 'utf8'));
    if (stored?.startsWith(key)) {
      const text = stored.slice(2 * key.length);
      if (stored.startsWith(hash(text), key.length)) return text;
    }

    const text = make();
    const partial = `${file}.${randomUUID()}`;
    const isWritten = attempt(() => {
      if (!isReady) {
        isReady = true;
        mkdirSync(folder, { recursive: true });
        attempt(() => sweep(folder));
      }
      writeFileSync(partial, key + hash(text) + text);
      renameSync(partial, file);
      return true;
    });
    if (!isWritten) attempt(() => rmSync(partial, { force: true }));
    return text;
  };
}

/** Removes old entries, the leavings of killed processes, and the oldest entries beyond the size limit. */
function sweep(folder: string): void {
  const stamp = join(folder, `${hash('last sweep')}.powerseam`);
  const lastSweep = attempt(() => statSync(stamp).mtimeMs) ?? 0;
  // By the file system's clock, since a test may have faked ours.
  const probe = `${stamp}.${randomUUID()}`;
  writeFileSync(probe, '');
  const now = statSync(probe).mtimeMs;
  if (now - lastSweep < SWEEP_INTERVAL) return rmSync(probe);
  renameSync(probe, stamp);

  const entries = readdirSync(folder)
    .filter((name) => ENTRY_NAME.test(name))
    .flatMap((name) => attempt(() => ({ name, stats: statSync(join(folder, name)) })) ?? [])
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let bytes = 0;
  for (const { name, stats } of entries) {
    bytes += stats.size;
    const maxAge = name.endsWith('.powerseam') ? MAX_AGE : MAX_AGE_OF_PARTIAL;
    if (bytes > MAX_BYTES || now - stats.mtimeMs > maxAge) attempt(() => rmSync(join(folder, name)));
  }
}
