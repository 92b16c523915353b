// Spec files share modules, but one file's suppressions and mocks must not be another's. So a file has its own copies
// of what it suppresses, of the helpers that ask, and of all that imports those or what it mocks, during its turn.
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { usageError, type Host, type ModuleMock, type Scope } from '../../../src/for-adapters.js';
import { mockingOnNode } from '../../node/install.js';
import { readSource } from '../../node/preparer.js';
import { importedModules, type Versions } from './imported.js';

const { cache } = createRequire(__filename);

const NAMED = /\bsuppressStaticInitializationFor\s*\(\s*(['"`])(.+?)\1/g;
const MOCKED = /\bmockModule\s*\(\s*(['"`])(.+?)\1/g;

interface Modules {
  required: NodeJS.Module[];
  imported: Versions;
}

interface Turn {
  number: number;
  roots: Set<string>;
  /** The roots whose earlier copies were put aside before the file could get hold of them. */
  cleared: Set<string>;
  mocked: Pick<ModuleMock, 'specifier' | 'importer'>[];
  /** The copies that had taken a module before this file mocked it, and that it will not be given. */
  earlierHolders: Set<string>;
  /** The file's own copies while it is not the current one, and the shared ones while it is. */
  aside: Modules[];
}

export interface OwnCopies {
  /** To be called just before a spec file loads. */
  open(scope: Scope, file: string): void;
  enter(scope: Scope | undefined): void;
  additions: Partial<Host>;
}

function withRequirers(roots: Iterable<string>, permanent = new Set<string>()): string[] {
  const requirers = new Map<string, Set<string>>();
  for (const [file, module] of Object.entries(cache)) {
    if (!module?.loaded || permanent.has(file)) continue;
    for (const { filename } of module.children ?? []) {
      requirers.set(filename, (requirers.get(filename) ?? new Set<string>()).add(file));
    }
  }
  const found = new Set([...roots].filter((file) => !permanent.has(file)));
  for (const file of found) for (const requirer of requirers.get(file) ?? []) found.add(requirer);
  return [...found];
}

function evict(files: string[]): NodeJS.Module[] {
  const modules = files.flatMap((file) => (cache[file]?.loaded ? cache[file] : []));
  for (const { filename } of modules) Reflect.deleteProperty(cache, filename);
  return modules;
}

/** `require` of an ES module always gives the first copy. */
const isRequiredModule = (file: string): boolean => types.isModuleNamespaceObject(cache[file]?.exports);

const pathOf = (holder: string): string => (holder.startsWith('file:') ? fileURLToPath(holder) : holder);

const tooLate = (file: string): Error =>
  usageError(
    'ALREADY_INITIALIZED',
    `${relative(process.cwd(), file)} has already run for another spec file, and Node cannot unload it. Call ` +
      'suppressStaticInitializationFor in the spec file itself and import the module there, or use importFresh.',
  );

function sourceOf(specFile: string): string {
  try {
    return readSource(specFile);
  } catch {
    // The runner reports it as it loads the file.
    return '';
  }
}

export function ownCopies({ resolve, matchGlob }: Pick<Required<Host>, 'resolve' | 'matchGlob'>): OwnCopies {
  const imported = importedModules();
  const mocking = mockingOnNode();
  const turns = new WeakMap<Scope, Turn>();
  let count = 0;
  let current: Turn | undefined;
  /** What set-up files loaded stays shared, or their stubs would miss the copies. */
  let permanent: Set<string> | undefined;

  function takeOut(roots: Iterable<string>): Modules {
    const files = withRequirers(roots, permanent);
    return { required: evict(files), imported: imported.takeOut(files) };
  }

  function swap(turn: Turn | undefined): void {
    if (!turn || turn.roots.size + turn.mocked.length === 0) return;
    const leaving = takeOut([...turn.roots, ...turn.mocked.flatMap(mocking.allHoldersOf).map(pathOf)]);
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
    if (next) imported.startTurn(next.number);
  }

  function dropEarlierModules(file: string): boolean {
    const turn = current;
    if (!turn || turn.cleared.has(file)) return !!turn;
    const files = withRequirers([file], permanent);
    const isRequired = files.some((each) => cache[each]?.loaded);
    // The file's imports are linked by now, perhaps to the earlier copy.
    const mayBeLinked = imported.firstTurns(files).some((first) => isRequired || first !== turn.number);
    if (mayBeLinked || isRequiredModule(file)) throw tooLate(file);
    turn.aside.push({ required: evict(files), imported: [] });
    turn.cleared.add(file);
    return true;
  }

  function setHoldersAside(turn: Turn, named: Turn['mocked'][0]): void {
    const holders = mocking.allHoldersOf(named);
    const canGo = (file: string): boolean => !isRequiredModule(file) && !imported.firstTurns([file]).includes(0);
    for (const holder of holders)
      if (holder.startsWith('file:') && canGo(pathOf(holder))) turn.earlierHolders.add(holder);
    turn.aside.push(takeOut(holders.map(pathOf).filter(canGo)));
    turn.mocked.push(named);
  }

  function open(scope: Scope, file: string): void {
    permanent ??= new Set(Object.keys(cache));
    const turn: Turn = {
      number: ++count,
      roots: new Set(),
      cleared: new Set(),
      mocked: [],
      earlierHolders: new Set(),
      aside: [],
    };
    turns.set(scope, turn);
    enter(scope);
    // An ES module's imports are linked before any of its code runs, so its request would come too late.
    const source = sourceOf(file);
    for (const [, , specifier = ''] of source.matchAll(MOCKED)) setHoldersAside(turn, { specifier, importer: file });
    for (const [, , specifier = ''] of source.matchAll(NAMED)) {
      const targets = filesNamed(specifier, file).filter((target) => !isRequiredModule(target));
      turn.aside.push(takeOut(targets));
      for (const target of targets) [turn.roots, turn.cleared].forEach((files) => files.add(target));
    }
  }

  function filesNamed(specifier: string, importer: string): string[] {
    try {
      return [resolve(specifier, importer)];
    } catch {
      // If this is a call at all, and names nothing, it reports the specifier when it runs.
      return /[*?{[(]/.test(specifier) ? (matchGlob(specifier, importer, [])?.files ?? []) : [];
    }
  }

  const additions: Partial<Host> = {
    // Every request is resolved here, which is how we learn of it.
    resolve(specifier, importer) {
      const file = resolve(specifier, importer);
      current?.roots.add(file).add(importer);
      return file;
    },
    matchGlob(glob, importer, words) {
      const match = matchGlob(glob, importer, words);
      for (const file of [importer, ...(match?.files ?? [])]) current?.roots.add(file);
      return match;
    },
    dropEarlierModules,
    moduleMocking: {
      install: mocking.install,
      holderOf(mock) {
        current?.mocked.push(mock);
        current?.roots.add(mock.importer);
        return mocking.holderOf(mock, (holder) => !!current?.earlierHolders.has(holder));
      },
    },
  };
  return { open, enter, additions };
}
