// Spec files share modules, but one file's suppression must not be another's. So a file has its own copies of what it
// suppresses, of the helpers that ask for that, and of all that imports those. They are in place only during its turn.
import { createRequire } from 'node:module';
import { types } from 'node:util';
import type { Host, Scope } from '../../src/hosting.js';
import { readSource } from '../node/preparer.js';
import { importedModules, type Versions } from './imported.js';

const { cache } = createRequire(__filename);

const NAMED = /\bsuppressStaticInitializationFor\s*\(\s*(['"`])(.+?)\1/g;

interface Modules {
  required: NodeJS.Module[];
  imported: Versions;
}

interface Turn {
  roots: Set<string>;
  /** The roots whose earlier copies were put aside before the file's imports were linked. */
  foreseen: Set<string>;
  /** The file's own copies while it is not the current one, and the shared ones while it is. */
  aside: Modules[];
}

export interface OwnCopies {
  /** To be called just before a spec file loads. */
  open(scope: Scope, file: string): void;
  enter(scope: Scope | undefined): void;
  additions: Partial<Host>;
}

function withRequirers(roots: Iterable<string>, permanent: Set<string>): Set<string> {
  const requirers = new Map<string, string[]>();
  for (const [file, module] of Object.entries(cache)) {
    if (!module?.loaded || permanent.has(file)) continue;
    for (const { filename } of module.children ?? [])
      (requirers.get(filename) ?? requirers.set(filename, []).get(filename))?.push(file);
  }
  const found = new Set([...roots].filter((file) => !permanent.has(file)));
  for (const file of found) for (const requirer of requirers.get(file) ?? []) found.add(requirer);
  return found;
}

export function ownCopies({ resolve }: Pick<Required<Host>, 'resolve'>): OwnCopies {
  const imported = importedModules();
  const turns = new WeakMap<Scope, Turn>();
  let current: Turn | undefined;
  /** What set-up files loaded stays shared, or their stubs would miss the copies. */
  let permanent: Set<string> | undefined;

  function takeOut(roots: Iterable<string>): Modules {
    const files = [...withRequirers(roots, permanent ?? new Set())];
    const required = files.flatMap((file) => cache[file] ?? []);
    for (const { filename } of required) Reflect.deleteProperty(cache, filename);
    return { required, imported: imported.takeOut(files) };
  }

  function swap(turn: Turn | undefined): void {
    if (!turn?.roots.size) return;
    const leaving = takeOut(turn.roots);
    for (const modules of turn.aside.toReversed()) {
      for (const module of modules.required) cache[module.filename] = module;
      imported.putBack(modules.imported);
    }
    turn.aside = [leaving];
  }

  function enter(scope: Scope | undefined): void {
    const next = scope && turns.get(scope);
    if (next === current) return;
    swap(current);
    swap((current = next));
  }

  /** Says whether nothing that has been imported holds the earlier copy. */
  function putAside(turn: Turn, file: string): boolean {
    const modules = takeOut([file]);
    turn.roots.add(file);
    turn.aside.push(modules);
    return modules.imported.length === 0;
  }

  function open(scope: Scope, file: string): void {
    if (!permanent) imported.keepLoaded();
    permanent ??= new Set(Object.keys(cache));
    const turn: Turn = { roots: new Set(), foreseen: new Set(), aside: [] };
    turns.set(scope, turn);
    enter(scope);
    // An ES module's imports are linked before any of its code runs, so its request would come too late.
    for (const [, , specifier = ''] of readSource(file).matchAll(NAMED)) {
      try {
        const target = resolve(specifier, file);
        if (isRequiredModule(target)) continue;
        putAside(turn, target);
        turn.foreseen.add(target);
      } catch {
        // If this is a call at all, it reports the specifier when it runs.
      }
    }
  }

  const additions: Partial<Host> = {
    // Every request is resolved here, which is how we learn of it.
    resolve(specifier, importer) {
      const file = resolve(specifier, importer);
      current?.roots.add(file).add(importer);
      return file;
    },
    dropEarlierModules: (file) =>
      !!current && (current.foreseen.has(file) || (!isRequiredModule(file) && putAside(current, file))),
  };
  return { open, enter, additions };
}

/** `require` of an ES module always gives the first copy. */
const isRequiredModule = (file: string): boolean => types.isModuleNamespaceObject(cache[file]?.exports);
