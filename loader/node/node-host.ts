// What every host that runs on Node gives the table.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { forgetInitialized, unresolvedFreshImport, type FreshImport, type Host } from '../../src/for-adapters.js';
import { matchGlob } from '../project/globs.js';
import { createSelector, type Selector } from '../project/selection.js';
import type { Settings } from '../project/settings.js';
import { fileOf, settlementOf } from './inspector.js';
import { moduleLoadList } from './internals.js';

const { readFileSync, statSync } = fs;
const ownRequire = createRequire(__filename);

const MAX_BYTES = 32 * 1024 * 1024;
const OPTS_OUT = /^(?:#!.*|\s|\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/|['"][\w ]*['"];?)*?['"]use no powerseam['"]/;
/** Requiring one of these warns, and none holds anything that another does not. */
const DEPRECATED = /^(_|sys$|punycode$|constants$|domain$|wasi$)/;

function loadedBuiltins(): [string, object][] {
  const names = moduleLoadList()
    .filter((entry) => /^NativeModule (?!internal)/.test(entry))
    .map((entry) => entry.slice('NativeModule '.length));
  // Under Jest the list is a copy, made before the test required anything.
  const usual = [
    'fs',
    'fs/promises',
    'path',
    'os',
    'util',
    'url',
    'timers',
    'timers/promises',
    'child_process',
    'crypto',
    'net',
    'http',
    'https',
    'dns',
    'zlib',
  ];
  return [...new Set([...usual, ...names])]
    .filter((name) => Module.builtinModules.includes(name) && !DEPRECATED.test(name))
    .map((name) => [name, ownRequire(`node:${name}`) as object]);
}

function whyUntouched(file: string): string | undefined {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  if (statSync(file).size > MAX_BYTES) return 'it is too large (over 32 MB).';
  const opening = readFileSync(file, 'utf8').slice(0, 8000);
  return OPTS_OUT.test(opening) ? "it has the directive 'use no powerseam'. Remove that to stub it." : undefined;
}

/** The modules that a copy has loaded and that have required it in turn. They would hand it on to others. */
function cycleAround(copy: Module, isNew: (module: Module) => boolean): Module[] {
  const loaded = new Set([copy]);
  for (const { children } of loaded) for (const child of children ?? []) if (isNew(child)) loaded.add(child);
  const members = new Set([copy]);
  for (const member of members) for (const module of loaded) if (module.children?.includes(member)) members.add(module);
  return [...members].slice(1);
}

/** Runs a load with the file missing from `require.cache`, and then puts the shared copy back. */
function withCacheEntryAside<Result>(file: string, load: () => Result): Result {
  const { cache } = ownRequire;
  const shared = cache[file];
  const earlier = new Set(Object.keys(cache));
  const putBack = (): void => {
    // tsx keeps it under its query.
    const key = Object.keys(cache).find((each) => each.startsWith(`${file}?`) && !earlier.has(each));
    const fresh = cache[key ?? file];
    if (key) Reflect.deleteProperty(cache, key);
    const cycle = fresh && fresh !== shared ? cycleAround(fresh, ({ filename }) => !earlier.has(filename)) : [];
    for (const { filename } of cycle) Reflect.deleteProperty(cache, filename);
    forgetInitialized(cycle.map(({ filename }) => filename));
    const siblings = fresh?.parent?.children ?? [];
    // Its parent would keep every copy alive.
    if (fresh !== shared && siblings.includes(fresh as Module)) siblings.splice(siblings.indexOf(fresh as Module), 1);
    if (shared) cache[file] = shared;
    else Reflect.deleteProperty(cache, file);
  };
  Reflect.deleteProperty(cache, file);
  let isPending = false;
  try {
    const result = load();
    isPending = result instanceof Promise && result !== cache[file]?.exports;
    return isPending ? ((result as Promise<unknown>).finally(putBack) as Result) : result;
  } finally {
    if (!isPending) putBack();
  }
}

const turns = new Map<string, Promise<unknown>>();

/** Node keeps CommonJS by file name, whatever the query, so the fresh imports of one file take turns. */
export function importAside(file: string, load: () => Promise<unknown>): Promise<unknown> {
  const run = (): Promise<unknown> => withCacheEntryAside(file, load);
  const turn = turns.get(file)?.then(run, run) ?? new Promise((resolve) => resolve(run()));
  turns.set(file, turn);
  return turn.finally(() => turns.get(file) === turn && turns.delete(file));
}

function requireFresh({ specifier, importer, expect }: FreshImport, require: (specifier: string) => unknown): unknown {
  let file: string;
  try {
    file = (require as NodeJS.Require).resolve(specifier);
  } catch {
    throw unresolvedFreshImport(specifier, importer, 'a require');
  }
  expect(file);
  return withCacheEntryAside(file, () => require(specifier));
}

export function hostOnNode(settings: Settings, setUpFiles?: readonly string[]): Host {
  let whyLeftOut: Selector | undefined;
  let builtins: { count: number; list: [string, object][] } | undefined;
  return {
    root: settings.root,
    strictStubs: settings.strictStubs,
    context: new AsyncLocalStorage(),
    builtins() {
      const count = moduleLoadList().length;
      if (builtins?.count !== count) builtins = { count, list: loadedBuiltins() };
      return builtins.list;
    },
    syncBuiltins: () => Module.syncBuiltinESMExports(),
    fileOf,
    settlementOf,
    whyUnprepared: (file) => (whyLeftOut ??= createSelector(settings))(file) ?? whyUntouched(file),
    matchGlob: (...asked) =>
      matchGlob(...asked, { root: settings.root, whyLeftOut: (whyLeftOut ??= createSelector(settings)), setUpFiles }),
    requireFresh,
  };
}
