// Node never forgets an ES module, but it evaluates one anew under another URL. A resolve hook notes what imports
// what, and adds a version to the URL of each module that has been taken out.
import { pathToFileURL } from 'node:url';
import { resolveByHooks } from '../../node/ask-hooks.js';
import { addResolveHook, type Resolved, type ResolveHook } from './resolve-hook.js';

export type Versions = [url: string, version: number][];

export interface ImportedModules {
  /** Numbers the spec file that imports from now on. What was imported before the first is never taken out. */
  startTurn(turn: number): void;
  /** For those of the files whose present version has been imported, the turn in which it first was. */
  firstTurns(files: string[]): number[];
  /** The next import of these files, or of a module that imports them, evaluates it anew. */
  takeOut(files: string[]): Versions;
  putBack(versions: Versions): void;
}

// Taken now, since a file may stub them.
const { parse, stringify } = JSON;

/** The hook may run in another thread, which only a resolution can reach synchronously. */
const COMMAND = 'powerseam:copies?';

function createResolveHook(command: string): ResolveHook {
  const importers = new Map<string, Set<string>>();
  const versions = new Map<string, number>();
  const firstTurns = new Map<string, number>();
  const permanent = new Set<string>();
  let turn = 0;
  let latest = 0;

  const present = (url: string): string => (versions.get(url) ? `${url}?powerseam-copy=${versions.get(url)}` : url);

  const commands = {
    startTurn: (next: number) => void (turn = next),
    firstTurns: (urls: string[]) => urls.flatMap((url) => firstTurns.get(present(url)) ?? []),
    putBack: (given: Versions) => given.forEach(([url, version]) => versions.set(url, version)),
    takeOut(urls: string[]): Versions {
      const found = new Set(urls);
      for (const url of found) if (!permanent.has(url)) importers.get(url)?.forEach((importer) => found.add(importer));
      const taken = [...found].filter((url) => importers.has(url) && !permanent.has(url));
      const before = taken.map((url): Versions[0] => [url, versions.get(url) ?? 0]);
      latest += 1;
      for (const url of taken) versions.set(url, latest);
      return before;
    },
  };

  function versioned(result: Resolved, parentUrl: string): Resolved {
    const { url } = result;
    const [parent = '', parentVersion] = parentUrl.split('?powerseam-copy=');
    // A module's hoisted requests are an import of their own, which must run again with it.
    if (parentVersion && /^data:.*powerseam/.test(url)) return { ...result, url: `${url}#${parentVersion}` };
    if (!url.startsWith('file:') || /[?#]/.test(url)) return result;
    importers.set(url, (importers.get(url) ?? new Set<string>()).add(parent));
    if (turn === 0) permanent.add(url);
    if (!firstTurns.has(present(url))) firstTurns.set(present(url), turn);
    return { ...result, url: present(url) };
  }

  return (specifier, context, next) => {
    if (specifier.startsWith(command)) {
      const [name, argument] = JSON.parse(decodeURIComponent(specifier.slice(command.length))) as ['takeOut', string[]];
      return {
        url: command + encodeURIComponent(JSON.stringify(commands[name](argument) ?? null)),
        shortCircuit: true,
      };
    }
    const result = next(specifier, context);
    if (specifier.startsWith('powerseam:') || [...context.conditions].includes('require')) return result;
    const finish = (resolved: Resolved): Resolved => versioned(resolved, context.parentURL ?? '');
    return 'then' in result ? result.then(finish) : finish(result);
  };
}

function send(name: keyof ImportedModules, argument?: unknown): unknown {
  const answer = resolveByHooks(COMMAND + encodeURIComponent(stringify([name, argument])));
  return parse(decodeURIComponent(answer.slice(COMMAND.length)));
}

export function importedModules(): ImportedModules {
  addResolveHook(createResolveHook, COMMAND);
  const urlsOf = (files: string[]): string[] => files.map((file) => pathToFileURL(file).href);
  return {
    startTurn: (turn) => void send('startTurn', turn),
    firstTurns: (files) => send('firstTurns', urlsOf(files)) as number[],
    takeOut: (files) => send('takeOut', urlsOf(files)) as Versions,
    putBack: (versions) => void send('putBack', versions),
  };
}
